import { equalBytes } from '@eraf/core/utils'
import { ed25519 as curve, ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js'
import { bytesToNumberLE, hexToBytes } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { primitives } from '#primitives'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType, PublicOperations, Sign, Verify } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { nativeOr, preferNative } from '../runtime/fallback.js'
import { curveJwk } from './curve-jwk.js'
import { KEY_LENGTH, openingWith, pkcs8Of, privateForms, sealingTo, sharedMethods } from './curve25519.js'

const { Point } = curve
const SMALL_ORDER = ED25519_TORSION_SUBGROUP.map((hex) => hexToBytes(hex))
const LARGEST_S = Point.Fn.toBytes(Point.Fn.ORDER - 1n)

function isSmallOrder(point: Uint8Array): boolean {
  return SMALL_ORDER.some((small) => equalBytes(small, point))
}

/** Runtimes disagree on an `R` of small order and an `S` that is not reduced, so these never reach one. */
function isWellFormed(signature: Uint8Array): boolean {
  if (signature.length !== 64 || isSmallOrder(signature.subarray(0, 32))) return false
  const top = LARGEST_S.findLastIndex((digit, i) => digit !== signature[32 + i])
  return top < 0 || (signature[32 + top] as number) < (LARGEST_S[top] as number)
}

function portableVerifier(raw: Uint8Array): Verify {
  return (message, signature) => {
    if (!curve.verify(signature, message, raw, { zip215: false })) return false
    // The library multiplies by the cofactor and OpenSSL does not. They agree unless R + kA has a small-order part.
    const r = signature.subarray(0, 32)
    const k = Point.Fn.create(bytesToNumberLE(sha512.create().update(r).update(raw).update(message).digest()))
    return Point.fromBytes(r).add(Point.fromBytes(raw).multiplyUnsafe(k)).isTorsionFree()
  }
}

/** Ed25519: signs, and seals and agrees in its X25519 form. Importing this registers it. */
export const ed25519: KeyType = {
  ...BUILT_IN.ed25519,
  ...sharedMethods('Ed25519'),
  name: 'ed25519',
  importPublic(raw) {
    if (!curve.utils.isValidPublicKey(raw, false) || isSmallOrder(raw)) throw new RangeError()
    const jwk = (): JsonWebKey => curveJwk('Ed25519', raw)
    const verify = preferNative(() => primitives.verifier('Ed25519', jwk()), portableVerifier(raw))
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
    }
  },
  async importPrivate(seed) {
    const forms = privateForms(seed)
    const pkcs8 = pkcs8Of('ed25519', seed)
    const publicKey = await nativeOr(
      () => primitives.publicKey('Ed25519', pkcs8),
      () => curve.getPublicKey(seed),
    )
    // The X25519 form is the first half of the seed's hash (RFC 8032, section 5.1.5), which X25519 clamps itself.
    const scalar = sha512(seed).fill(0, KEY_LENGTH).subarray(0, KEY_LENGTH)
    const portable: Sign = (message) => curve.sign(message, seed)
    return {
      ...forms,
      ...openingWith(scalar, curve.utils.toMontgomery(publicKey)),
      publicKey,
      sign: preferNative(() => primitives.signer('Ed25519', pkcs8), portable),
      wipe: () => scalar.fill(0),
    }
  },
}

registerKeyType(ed25519)
