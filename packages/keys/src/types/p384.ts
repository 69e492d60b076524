import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** P-384: signs, seals and agrees. Importing this registers it. */
export const p384: KeyType = weierstrassType('p384', 48, async () => (await import('@noble/curves/nist.js')).p384)

registerKeyType(p384)
