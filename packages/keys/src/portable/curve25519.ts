// Curve25519 in JavaScript: the checks and conversions that no runtime offers, Ed25519ph (RFC 8032, section 5.1), and
// a backend for a runtime that lacks Ed25519 or X25519.
import type { Bytes } from '@eraf/core'
import { concat, toHex, utf8 } from '@eraf/core/utils'
import { type EdDSA, eddsa } from '@noble/curves/abstract/edwards.js'
import { ED25519_TORSION_SUBGROUP, ed25519, x25519 } from '@noble/curves/ed25519.js'
import { bytesToNumberLE } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { zeroing } from '../buffers.js'
import type { Backend } from '../runtime/backend.js'

/** dom2, with the flag for a digest and an empty context. */
const DIGEST_DOMAIN = utf8('SigEd25519 no Ed25519 collisions\x01\x00')

const isSmallOrder = (point: Uint8Array): boolean => ED25519_TORSION_SUBGROUP.includes(toHex(point))

export const isPublicKey = (raw: Uint8Array): boolean =>
  ed25519.utils.isValidPublicKey(raw, false) && !isSmallOrder(raw)

export const publicToX25519 = (raw: Uint8Array): Uint8Array => ed25519.utils.toMontgomery(raw)

/** The first half of the seed's hash (RFC 8032, section 5.1.5). X25519 clamps it itself. */
export const seedToX25519 = (seed: Uint8Array): Uint8Array => sha512(seed).fill(0, 32).subarray(0, 32)

/** Runtimes disagree on an `R` of small order and an `S` that is not reduced, so such a signature never reaches one. */
export function isWellFormed(signature: Uint8Array): boolean {
  if (signature.length !== 64 || isSmallOrder(signature.subarray(0, 32))) return false
  return bytesToNumberLE(signature.subarray(32)) < ed25519.Point.Fn.ORDER
}

/** The library's own ed25519ph takes the message, which the holder of a digest does not have. */
function overDigests(): EdDSA {
  return eddsa(ed25519.Point, sha512, {
    domain: (data) => concat([DIGEST_DOMAIN, data]),
    adjustScalarBytes(bytes) {
      bytes[0] = (bytes[0] as number) & 0xf8
      bytes[31] = ((bytes[31] as number) & 0x7f) | 0x40
      return bytes as Bytes
    },
  })
}

export const signDigest = (digest: Uint8Array, seed: Uint8Array): Uint8Array => overDigests().sign(digest, seed)

export function verify(input: Uint8Array, signature: Uint8Array, publicKey: Uint8Array, isDigest: boolean): boolean {
  if (!(isDigest ? overDigests() : ed25519).verify(signature, input, publicKey, { zip215: false })) return false
  // The library multiplies by the cofactor and OpenSSL does not. They agree unless R + kA has a small-order part.
  const { Point } = ed25519
  const r = signature.subarray(0, 32)
  const hash = isDigest ? sha512.create().update(DIGEST_DOMAIN) : sha512.create()
  const k = Point.Fn.create(bytesToNumberLE(hash.update(r).update(publicKey).update(input).digest()))
  return Point.fromBytes(r).add(Point.fromBytes(publicKey).multiplyUnsafe(k)).isTorsionFree()
}

export const backend: Backend = {
  importPublic: ({ raw }) => ({
    verify: (message, signature) => verify(message, signature, raw, false),
    exchange: () =>
      zeroing(x25519.utils.randomSecretKey(), (secret) => ({
        share: x25519.getPublicKey(secret),
        shared: x25519.getSharedSecret(secret, raw),
      })),
  }),
  importPrivate: ({ name, raw }) => ({
    publicKey: () => (name === 'X25519' ? x25519 : ed25519).getPublicKey(raw),
    sign: (message) => ed25519.sign(message, raw),
    agree: (share) => x25519.getSharedSecret(raw, share),
  }),
}
