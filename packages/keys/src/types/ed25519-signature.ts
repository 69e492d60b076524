// Ed25519's strict verdict in JavaScript, and Ed25519ph (RFC 8032, section 5.1), which no runtime has.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes, utf8 } from '@eraf/core/utils'
import { type EdDSA, eddsa } from '@noble/curves/abstract/edwards.js'
import { ED25519_TORSION_SUBGROUP, ed25519 } from '@noble/curves/ed25519.js'
import { bytesToNumberLE, hexToBytes } from '@noble/curves/utils.js'
import { sha512 } from '@noble/hashes/sha2.js'

// Made at first use, so that a run of the command with other keys does not set up the curve.
let smallOrder: Uint8Array[] | undefined
let largestS: Uint8Array | undefined

/** dom2, with the flag for a digest and an empty context. */
const DIGEST_DOMAIN = /* @__PURE__ */ utf8('SigEd25519 no Ed25519 collisions\x01\x00')

export function isSmallOrder(point: Uint8Array): boolean {
  smallOrder ??= ED25519_TORSION_SUBGROUP.map((hex) => hexToBytes(hex))
  return smallOrder.some((small) => equalBytes(small, point))
}

/** Runtimes disagree on an `R` of small order and an `S` that is not reduced, so these never reach one. */
export function isWellFormed(signature: Uint8Array): boolean {
  if (signature.length !== 64 || isSmallOrder(signature.subarray(0, 32))) return false
  const { Fn } = ed25519.Point
  largestS ??= Fn.toBytes(Fn.ORDER - 1n)
  const top = largestS.findLastIndex((digit, i) => digit !== signature[32 + i])
  return top < 0 || (signature[32 + top] as number) < (largestS[top] as number)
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

export const signEd25519ph = (digest: Uint8Array, seed: Uint8Array): Uint8Array => overDigests().sign(digest, seed)

export function verifyInJavaScript(
  what: 'message' | 'digest',
  input: Uint8Array,
  signature: Uint8Array,
  publicKey: Uint8Array,
): boolean {
  const [scheme, domain] = what === 'digest' ? [overDigests(), DIGEST_DOMAIN] : [ed25519, new Uint8Array(0)]
  if (!scheme.verify(signature, input, publicKey, { zip215: false })) return false
  // The library multiplies by the cofactor and OpenSSL does not. They agree unless R + kA has a small-order part.
  const { Point } = ed25519
  const r = signature.subarray(0, 32)
  const challenge = sha512.create().update(domain).update(r).update(publicKey).update(input).digest()
  const k = Point.Fn.create(bytesToNumberLE(challenge))
  return Point.fromBytes(r).add(Point.fromBytes(publicKey).multiplyUnsafe(k)).isTorsionFree()
}
