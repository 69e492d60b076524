import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** secp256k1: signs, seals and agrees. Importing this registers it. */
export const secp256k1: KeyType = weierstrassType(
  'secp256k1',
  32,
  async () => (await import('@noble/curves/secp256k1.js')).secp256k1,
)

registerKeyType(secp256k1)
