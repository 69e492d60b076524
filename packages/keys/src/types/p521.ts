import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** P-521: signs, seals and agrees. Importing this registers it. */
export const p521: KeyType = weierstrassType('p521', 66, async () => (await import('@noble/curves/nist.js')).p521)

registerKeyType(p521)
