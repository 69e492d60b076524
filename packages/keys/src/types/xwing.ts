import { randomBytes } from '@eraf/core/utils'
import { invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'

const SEED_LENGTH = 32
const PUBLIC_KEY_LENGTH = 1216

/** X-Wing, ML-KEM-768 with X25519: seals, and resists a quantum computer. Importing this registers it. */
export const xwing: KeyType = {
  ...BUILT_IN.xwing,
  name: 'xwing',
  generate: () => randomBytes(SEED_LENGTH),
  importPublic(raw) {
    if (raw.length !== PUBLIC_KEY_LENGTH) throw new RangeError()
    return {
      raw,
      async encapsulate() {
        const { kem } = await import('../portable/xwing.js')
        try {
          const { sharedSecret, cipherText } = kem.encapsulate(raw)
          return { secret: sharedSecret, params: cipherText }
        } catch {
          throw invalidKey('This is not a valid xwing public key.')
        }
      },
    }
  },
  async importPrivate(seed) {
    if (seed.length !== SEED_LENGTH) throw new RangeError()
    const { kem } = await import('../portable/xwing.js')
    return {
      publicKey: kem.getPublicKey(seed),
      decapsulate(params) {
        try {
          return kem.decapsulate(params, seed)
        } catch {
          return null
        }
      },
    }
  },
}

registerKeyType(xwing)
