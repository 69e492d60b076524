import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** P-256: signs, seals and agrees. Importing this registers it. */
export const p256: KeyType = weierstrassType('p256', 32, async () => (await import('@noble/curves/nist.js')).p256)

registerKeyType(p256)
