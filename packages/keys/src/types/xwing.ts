import type { ErafError } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import { cannotLoad, invalidKey, orElse, orThrow } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { once } from '../once.js'

const SEED_LENGTH = 32
const PUBLIC_KEY_LENGTH = 1216

const load = once(() => import('@noble/post-quantum/hybrid.js').then((module) => module.ml_kem768_x25519, cannotLoad))

/** X-Wing, ML-KEM-768 with X25519: seals, and resists a quantum computer. Importing this registers it. */
export const xwing: KeyType = {
  ...BUILT_IN.xwing,
  name: 'xwing',
  generate: () => randomBytes(SEED_LENGTH),
  importPublic(raw) {
    if (raw.length !== PUBLIC_KEY_LENGTH) throw new RangeError('The key has the wrong length.')
    return {
      raw,
      async encapsulate() {
        const kem = await load()
        const invalid = (): ErafError => invalidKey('This is not a valid xwing public key.')
        const { sharedSecret, cipherText } = await orThrow(() => kem.encapsulate(raw), invalid)
        return { secret: sharedSecret, params: cipherText }
      },
    }
  },
  async importPrivate(seed) {
    if (seed.length !== SEED_LENGTH) throw new RangeError('The key has the wrong length.')
    const kem = await load()
    return {
      publicKey: kem.getPublicKey(seed),
      decapsulate: (params) => orElse(() => kem.decapsulate(params, seed), null),
    }
  },
}

registerKeyType(xwing)
