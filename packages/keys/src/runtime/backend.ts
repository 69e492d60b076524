// What the key types need from an implementation: node:crypto, WebCrypto, or the one in JavaScript.
import type { MaybePromise } from '@eraf/core'
import type { Agree, Decrypt, Encrypt, Jwk, Sign, Verify } from '../model/key-type.js'

/** A public key in the forms that implementations take. `name` is `RSA`, or a curve as a JWK names it. */
export interface PublicForms {
  name: string
  raw: Uint8Array
  jwk(): Jwk
}

/** The same for a private key. Whoever calls `pkcs8` zeroes the result. */
export interface PrivateForms {
  name: string
  raw: Uint8Array
  pkcs8(): Uint8Array
}

/** The public half of a new key pair, and the secret that it shares with a peer. */
export interface Exchange {
  share: Uint8Array
  shared: Uint8Array
}

export interface PublicHandle {
  verify: Verify
  exchange(): MaybePromise<Exchange>
}

export interface PrivateHandle {
  /** The raw public half of an X25519 or Ed25519 key. */
  publicKey(): MaybePromise<Uint8Array>
  sign: Sign
  agree: Agree
}

/** A key is imported by the first operation that needs it. A key type calls only the operations that its keys have. */
export interface Backend {
  importPublic(key: PublicForms): PublicHandle
  importPrivate(key: PrivateForms): PrivateHandle
}

/** The operations on a Weierstrass curve that WebCrypto lacks. */
export interface CurveMath {
  /** Throws if the scalar is out of range. */
  publicPoint(scalar: Uint8Array): Uint8Array
  /** Throws if the point is not on the curve. */
  uncompress(point: Uint8Array): Uint8Array
  /** Its leading zeros may be missing. */
  randomScalar(): Uint8Array
}

/** The runtime's backend. Only Node has the optional methods. */
export interface Primitives extends Backend {
  hasCurve(name: string): MaybePromise<boolean>
  importPublic(key: PublicForms): PublicHandle & { encrypt: Encrypt }
  importPrivate(key: PrivateForms): PrivateHandle & { decrypt: Decrypt }
  /** The SubjectPublicKeyInfo that belongs to a key that cannot be exported. */
  spkiOf(key: CryptoKey): MaybePromise<Uint8Array>
  /** A handle's `publicKey`, for a synchronous caller. */
  publicKeyNow?(key: PrivateForms): Uint8Array
  /** `undefined` for a curve that the runtime lacks. */
  curveMath?(name: string): CurveMath | undefined
  /** RSA's private operation without padding. The key is PKCS#1 in DER. */
  rawRsa?(block: Uint8Array, key: Uint8Array): Uint8Array
}
