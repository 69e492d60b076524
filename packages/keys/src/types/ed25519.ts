import { concat, equalBytes } from '@eraf/core/utils'
import { curveJwk } from '../encoding/jwk.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { once } from '../once.js'
import * as curve25519 from './curve25519.js'

/** The header of a BIT STRING of 64 bytes. */
const DER_HEADER = Uint8Array.of(0x03, 0x41, 0)

/** Ed25519: signs, and seals and agrees in its X25519 form. Importing this registers it. */
export const ed25519: KeyType = {
  ...curve25519.sharedMembers('ed25519'),
  hashes: ['SHA-512'],
  derSignatures: {
    encode: (raw) => concat([DER_HEADER, raw]),
    decode(der) {
      if (!equalBytes(der.subarray(0, DER_HEADER.length), DER_HEADER)) throw new RangeError('The header is wrong.')
      return der.subarray(DER_HEADER.length)
    },
  },

  readRaw(bytes, half) {
    if (half === 'public') return { publicKey: bytes }
    // NaCl and Go keep a seed and its public key in one array.
    return bytes.length === 64 ? { secret: bytes.subarray(0, 32), publicKey: bytes.subarray(32) } : { secret: bytes }
  },

  async importPublic(raw) {
    const { isPublicKey, isWellFormed, publicToX25519, verify } = await curve25519.portable()
    if (!isPublicKey(raw)) throw new RangeError('The point is not valid, or is weak.')
    const handle = await curve25519.publicHandle('ed25519', raw)
    const share = once(() => publicToX25519(raw))
    return {
      raw,
      share,
      jwk: () => curveJwk('Ed25519', raw),
      encapsulate: curve25519.sealingTo(share),
      verify: (message, signature, parameters) =>
        isWellFormed(signature) && handle.verify(message, signature, parameters),
      verifyDigest: (digest, signature) => isWellFormed(signature) && verify(digest, signature, raw, true),
    }
  },

  async importPrivate(seed) {
    const { publicToX25519, seedToX25519, signDigest } = await curve25519.portable()
    const handle = await curve25519.privateHandle('ed25519', seed)
    const publicKey = await handle.publicKey()
    const scalar = seedToX25519(seed)
    const share = once(() => publicToX25519(publicKey))
    return {
      publicKey,
      ...curve25519.exportedForms(seed),
      ...curve25519.openingWith(await curve25519.privateHandle('x25519', scalar), share),
      sign: handle.sign,
      signDigest: (digest) => signDigest(digest, seed),
      wipe: () => scalar.fill(0),
    }
  },
}

registerKeyType(ed25519)
