import { concat, equalBytes } from '@eraf/core/utils'
import { ed25519 as curve } from '@noble/curves/ed25519.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { primitives } from '#primitives'
import { BUILT_IN } from '../model/built-in.js'
import type { Jwk, KeyType, PublicOperations, RawKey, Sign, Verify } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { nativeOr, preferNative } from '../runtime/fallback.js'
import { curveJwk } from './curve-jwk.js'
import { KEY_LENGTH, openingWith, pkcs8Of, privateForms, sealingTo, sharedMethods } from './curve25519.js'
import { isSmallOrder, isWellFormed, signEd25519ph, verifyInJavaScript } from './ed25519-signature.js'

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
  ...BUILT_IN.ed25519,
  ...sharedMethods('Ed25519'),
  name: 'ed25519',
  hashes: ['SHA-512'],
  derSignatures: {
    encode: (raw) => concat([DER_HEADER, raw]),
    decode(der) {
      if (!equalBytes(der.subarray(0, DER_HEADER.length), DER_HEADER)) throw new RangeError()
      return der.subarray(DER_HEADER.length)
    },
  },
  readRaw,
  importPublic(raw) {
    if (!curve.utils.isValidPublicKey(raw, false) || isSmallOrder(raw)) throw new RangeError()
    const jwk = (): Jwk => curveJwk('Ed25519', raw)
    const portable: Verify = (message, signature) => verifyInJavaScript('message', message, signature, raw)
    const verify = preferNative(() => primitives.verifier('Ed25519', jwk()), portable)
    // A key that only verifies never pays for the conversion.
    let montgomery: Uint8Array | undefined
    let encapsulate: PublicOperations['encapsulate'] | undefined
    const share = (): Uint8Array => (montgomery ??= curve.utils.toMontgomery(raw))
    return {
      raw,
      jwk,
      share,
      encapsulate() {
        encapsulate ??= sealingTo(share())
        return encapsulate()
      },
      verify: (message, signature, parameters) => isWellFormed(signature) && verify(message, signature, parameters),
      verifyDigest: (digest, signature) =>
        isWellFormed(signature) && verifyInJavaScript('digest', digest, signature, raw),
    }
  },
  async importPrivate(seed) {
    const forms = privateForms(seed)
    const pkcs8 = pkcs8Of('ed25519', seed)
    const publicKey = await nativeOr(
      () => primitives.publicKey('Ed25519', seed, pkcs8),
      () => curve.getPublicKey(seed),
    )
    // The X25519 form is the first half of the seed's hash (RFC 8032, section 5.1.5), which X25519 clamps itself.
    const scalar = sha512(seed).fill(0, KEY_LENGTH).subarray(0, KEY_LENGTH)
    const portable: Sign = (message) => curve.sign(message, seed)
    // A key that only signs never pays for the conversion.
    let converted: ReturnType<typeof openingWith> | undefined
    const opening = (): ReturnType<typeof openingWith> =>
      (converted ??= openingWith(scalar, curve.utils.toMontgomery(publicKey), pkcs8Of('x25519', scalar)))
    return {
      ...forms,
      agree: (share) => opening().agree(share),
      decapsulate: (params) => opening().decapsulate(params),
      signDigest: (digest) => signEd25519ph(digest, seed),
      publicKey,
      sign: preferNative(() => primitives.signer('Ed25519', pkcs8), portable),
      wipe: () => scalar.fill(0),
    }
  },
}

registerKeyType(ed25519)
