import { concat, equalBytes } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { curveJwk } from '../encoding/curve-jwk.js'
import type { KeyType, RawKey } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { lazily, once } from '../runtime/lazy.js'
import { KEY_LENGTH, openingWith, privateForms, sealingTo, secretOf, sharedMembers } from './curve25519.js'

const portable = once(() => import('../portable/ed25519.js'))
const curve = once(async () => (await primitives.curve('Ed25519')) ?? (await portable()).portableEd25519)

/** The header of a BIT STRING of 64 whole bytes. */
const DER_HEADER = Uint8Array.of(0x03, 0x41, 0)

/** NaCl and Go keep a seed and its public key in one array. */
function readRaw(bytes: Uint8Array, half: 'public' | 'private'): RawKey {
  if (half === 'public') return { publicKey: bytes }
  if (bytes.length !== 2 * KEY_LENGTH) return { secret: bytes }
  return { secret: bytes.subarray(0, KEY_LENGTH), publicKey: bytes.subarray(KEY_LENGTH) }
}

/** Ed25519: signs, and seals and agrees in its X25519 form. Importing this registers it. */
export const ed25519: KeyType = {
  ...sharedMembers('ed25519'),
  hashes: ['SHA-512'],
  derSignatures: {
    encode: (raw) => concat([DER_HEADER, raw]),
    decode(der) {
      if (!equalBytes(der.subarray(0, DER_HEADER.length), DER_HEADER)) throw new RangeError()
      return der.subarray(DER_HEADER.length)
    },
  },
  readRaw,
  async importPublic(raw) {
    const { isPublicKey, isWellFormed, publicToX25519, verifyDigest } = await portable()
    if (!isPublicKey(raw)) throw new RangeError('This is no point, or a weak one.')
    const verify = lazily(async () => (await curve()).verifier(raw))
    const share = once(() => publicToX25519(raw))
    return {
      raw,
      share,
      jwk: () => curveJwk('Ed25519', raw),
      encapsulate: lazily(() => sealingTo(share())),
      verify: (message, signature, parameters) => isWellFormed(signature) && verify(message, signature, parameters),
      verifyDigest: (digest, signature) => isWellFormed(signature) && verifyDigest(digest, signature, raw),
    }
  },
  async importPrivate(seed) {
    const secret = secretOf('ed25519', seed)
    const { publicToX25519, seedToX25519, signDigest } = await portable()
    const publicKey = await (await curve()).publicKey(secret)
    const scalar = seedToX25519(seed)
    const opening = once(() => openingWith(secretOf('x25519', scalar), publicToX25519(publicKey)))
    return {
      ...privateForms(seed),
      publicKey,
      agree: (share) => opening().agree(share),
      decapsulate: (params) => opening().decapsulate(params),
      sign: lazily(async () => (await curve()).signer(secret)),
      signDigest: (digest) => signDigest(digest, seed),
      wipe: () => scalar.fill(0),
    }
  },
}

registerKeyType(ed25519)
