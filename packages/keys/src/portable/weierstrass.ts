// A short Weierstrass curve in JavaScript: for what no runtime offers, and for a runtime that lacks the curve.
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import type { HashName, KeyType, Sign, Verify } from '../model/key-type.js'
import type { Curve, CurveChecks } from '../runtime/operations.js'
import { zeroing } from '../zeroing.js'

export interface PortableCurve extends Curve, CurveChecks, Required<Pick<KeyType, 'toLowS' | 'recoverPublicKeys'>> {
  digestSigner(secret: Uint8Array): Sign
  digestVerifier(publicKey: Uint8Array): Verify
}

const HASHES: Record<HashName, (message: Uint8Array) => Uint8Array> = {
  'SHA-256': sha256,
  'SHA-384': sha384,
  'SHA-512': sha512,
}

export function portableCurve(curve: ECDSA): PortableCurve {
  const { Point, Signature, utils } = curve

  function sharedX(secret: Uint8Array, share: Uint8Array): Uint8Array {
    const point = curve.getSharedSecret(secret, share, true)
    const x = point.slice(1)
    point.fill(0)
    return x
  }

  function digestSigner(secret: Uint8Array): Sign {
    return (digest, { lowS = true }) => curve.sign(digest, secret, { prehash: false, lowS })
  }

  function digestVerifier(publicKey: Uint8Array): Verify {
    return (digest, signature) => curve.verify(signature, digest, publicKey, { prehash: false, lowS: false })
  }

  return {
    uncompress: (point) => Point.fromBytes(point).toBytes(false),
    checkSecret(secret) {
      if (!utils.isValidSecretKey(secret)) throw new RangeError('The scalar is out of range.')
    },
    randomSecret: () => utils.randomSecretKey(),
    publicKey: ({ raw }) => curve.getPublicKey(raw, false),

    digestSigner,
    digestVerifier,
    signer({ raw }) {
      return (message, parameters) => digestSigner(raw)(HASHES[parameters.hash](message), parameters)
    },
    verifier(publicKey) {
      return (message, signature, parameters) =>
        digestVerifier(publicKey)(HASHES[parameters.hash](message), signature, parameters)
    },
    toLowS(raw) {
      const signature = Signature.fromBytes(raw, 'compact')
      return signature.hasHighS() ? new Signature(signature.r, Point.Fn.neg(signature.s)).toBytes('compact') : raw
    },
    recoverPublicKeys(message, raw, hash) {
      const [signature, digest] = [Signature.fromBytes(raw, 'compact'), HASHES[hash](message)]
      return [0, 1].map((bit) => signature.addRecoveryBit(bit).recoverPublicKey(digest).toBytes(false))
    },

    agreement({ raw }) {
      return (share) => sharedX(raw, share)
    },
    ephemeral: (peer) => () =>
      zeroing(utils.randomSecretKey(), (secret) => ({
        share: curve.getPublicKey(secret, false),
        shared: sharedX(secret, peer),
      })),
  }
}
