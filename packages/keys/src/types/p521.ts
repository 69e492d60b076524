import { p521 as curve } from '@noble/curves/nist.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** P-521: signs, seals and agrees. Importing this registers it. */
export const p521: KeyType = weierstrassType('p521', curve)

registerKeyType(p521)
