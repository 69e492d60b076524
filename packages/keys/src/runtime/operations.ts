// What the key types need from an implementation: the runtime's own, or the portable one in JavaScript.
import type { MaybePromise } from '@eraf/core'
import type { Agree, Decrypt, Encrypt, Jwk, Sign, Verify } from '../model/key-type.js'

/** Makes a fresh PKCS#8, which the callee zeroes. */
export type Pkcs8 = () => Uint8Array

/** A private key in both forms, since implementations differ in which they take. */
export interface Secret {
  raw: Uint8Array
  pkcs8: Pkcs8
}

/** The public half of a new key pair, and the secret that it shares with a peer. */
export interface Exchange {
  share: Uint8Array
  shared: Uint8Array
}

/** A curve that signs. Public keys are raw. */
export interface SigningCurve {
  publicKey(secret: Secret): MaybePromise<Uint8Array>
  signer(secret: Secret): MaybePromise<Sign>
  verifier(publicKey: Uint8Array): MaybePromise<Verify>
}

/** A curve that agrees on secrets. Public keys are raw. */
export interface AgreeingCurve {
  publicKey(secret: Secret): MaybePromise<Uint8Array>
  agreement(secret: Secret): MaybePromise<Agree>
  ephemeral(peer: Uint8Array): MaybePromise<() => MaybePromise<Exchange>>
}

export type Curve = SigningCurve & AgreeingCurve

/** The checks of a Weierstrass curve, which WebCrypto does not offer. */
export interface CurveChecks {
  /** The uncompressed form of a point. Throws if it is not on the curve. */
  uncompress(point: Uint8Array): Uint8Array
  /** Throws unless the scalar is in range. Absent if `publicKey` checks that itself. */
  checkSecret?(secret: Uint8Array): void
  randomSecret(): Uint8Array
}

export interface Rsa {
  signer(pkcs8: Pkcs8): Sign
  verifier(jwk: Jwk): Verify
  encrypter(jwk: Jwk): Encrypt
  decrypter(pkcs8: Pkcs8): Decrypt
}

/** What the runtime offers. Curves are named as in a JWK. */
export interface Primitives {
  /** `undefined` if the runtime lacks the curve. */
  curve(name: string): MaybePromise<Curve | undefined>
  checks?(name: string): CurveChecks | undefined
  /** As a curve's `publicKey`, where the runtime can tell it without waiting. */
  publicKeyNow?(name: string, secret: Secret): Uint8Array | undefined
  rsa(): Rsa
  /** The SubjectPublicKeyInfo that belongs to a key that cannot be exported. */
  spkiOf(key: CryptoKey): MaybePromise<Uint8Array>
}
