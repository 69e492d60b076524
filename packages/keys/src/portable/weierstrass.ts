// A short Weierstrass curve in JavaScript: what no runtime offers, and a backend for a runtime that lacks the curve.
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { zeroing, zeroingNow } from '../buffers.js'
import type { HashName, Sign, Verify } from '../model/key-type.js'
import type { Backend, CurveMath, PrivateForms, PrivateHandle, PublicForms, PublicHandle } from '../runtime/backend.js'

const HASHES = { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }

export class PortableCurve implements Backend, CurveMath {
  readonly #curve: ECDSA

  constructor(curve: ECDSA) {
    this.#curve = curve
  }

  importPublic({ raw }: PublicForms): PublicHandle & { verifyDigest: Verify } {
    const verifyDigest: Verify = (digest, signature) =>
      this.#curve.verify(signature, digest, raw, { prehash: false, lowS: false })
    return {
      verifyDigest,
      verify: (message, signature, parameters) => verifyDigest(HASHES[parameters.hash](message), signature, parameters),
      exchange: () =>
        zeroing(this.randomScalar(), (secret) => ({
          share: this.publicPoint(secret),
          shared: this.#sharedX(secret, raw),
        })),
    }
  }

  importPrivate({ raw }: PrivateForms): PrivateHandle & { signDigest: Sign } {
    const signDigest: Sign = (digest, { lowS = true }) => this.#curve.sign(digest, raw, { prehash: false, lowS })
    return {
      signDigest,
      sign: (message, parameters) => signDigest(HASHES[parameters.hash](message), parameters),
      publicKey: () => this.publicPoint(raw),
      agree: (share) => this.#sharedX(raw, share),
    }
  }

  publicPoint(scalar: Uint8Array): Uint8Array {
    return this.#curve.getPublicKey(scalar, false)
  }

  uncompress(point: Uint8Array): Uint8Array {
    return this.#curve.Point.fromBytes(point).toBytes(false)
  }

  randomScalar(): Uint8Array {
    return this.#curve.utils.randomSecretKey()
  }

  toLowS(raw: Uint8Array): Uint8Array {
    const { Point, Signature } = this.#curve
    const signature = Signature.fromBytes(raw, 'compact')
    return signature.hasHighS() ? new Signature(signature.r, Point.Fn.neg(signature.s)).toBytes('compact') : raw
  }

  recoverPublicKeys(message: Uint8Array, raw: Uint8Array, hash: HashName): Uint8Array[] {
    const [signature, digest] = [this.#curve.Signature.fromBytes(raw, 'compact'), HASHES[hash](message)]
    return [0, 1].map((bit) => signature.addRecoveryBit(bit).recoverPublicKey(digest).toBytes(false))
  }

  #sharedX(secret: Uint8Array, share: Uint8Array): Uint8Array {
    return zeroingNow(this.#curve.getSharedSecret(secret, share, true), (point) => point.slice(1))
  }
}
