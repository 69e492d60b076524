// How VRF.sol sees secp256k1: 32-byte words, points as x ‖ y, and Keccak-256.
import { concat, toHex } from '@eraf/core/utils'
import type { WeierstrassPoint } from '@noble/curves/abstract/weierstrass.js'
import { secp256k1 } from '@noble/curves/secp256k1.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { keccak_256 } from '@noble/hashes/sha3.js'

export type Point = WeierstrassPoint<bigint>
export const { Fp, Fn, BASE } = secp256k1.Point

export const word = (value: bigint): Uint8Array => numberToBytesBE(value, 32)
export const keccak = (...parts: Uint8Array[]): Uint8Array => keccak_256(concat(parts))
export const to0x = (bytes: Uint8Array): string => `0x${toHex(bytes)}`
export const coordinates = (point: Point): Uint8Array => point.toBytes(false).subarray(1)

/** The point with this SEC 1 prefix and body, or `undefined` if the curve has none. */
export function pointFrom(prefix: number, body: Uint8Array): Point | undefined {
  try {
    return secp256k1.Point.fromBytes(concat([Uint8Array.of(prefix), body]))
  } catch {
    return undefined
  }
}

/** Hashes until the result is the x of a point, and takes its even y. The inputs are public, so time may vary. */
export function hashToCurve(publicKey: Point, seed: bigint): Point {
  for (let x = keccak(word(1n), coordinates(publicKey), word(seed)); ; x = keccak(x)) {
    const point = pointFrom(2, x)
    if (point) return point
  }
}

/** The last 20 bytes of the point's hash. The contract checks a point by this, with `ecrecover`. */
export const addressOf = (point: Point): Uint8Array => keccak(coordinates(point)).subarray(12)

/** The challenge `c`, not reduced. */
export function challenge(hash: Point, publicKey: Point, gamma: Point, u: Point, v: Point): bigint {
  return bytesToNumberBE(keccak(word(2n), ...[hash, publicKey, gamma, v].map(coordinates), addressOf(u)))
}
