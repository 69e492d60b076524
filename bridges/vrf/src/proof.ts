// The 416 bytes of a proof, which are the ABI encoding of the VRF.Proof struct.
import { concat } from '@eraf/core/utils'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { addressOf, BASE, challenge, coordinates, Fn, Fp, type Point, pointFrom, word } from './curve.js'

export const PROOF_LENGTH = 416
/** A version 1 coordinator takes the proof and then the block number. */
export const RESPONSE_LENGTH = 448

/** The first 224 bytes. The other 192 are witnesses, which follow from these and spare the contract work. */
export interface Proof {
  publicKey: Point
  gamma: Point
  c: bigint
  s: bigint
  /** The seed, or for a coordinator's request its pre-seed. */
  seed: bigint
}

/** The proof at the start of these bytes, or `undefined` if one of its points is not on the curve. */
export function decodeProof(bytes: Uint8Array): Proof | undefined {
  const publicKey = pointFrom(4, bytes.subarray(0, 64))
  const gamma = pointFrom(4, bytes.subarray(64, 128))
  const wordAt = (at: number): bigint => bytesToNumberBE(bytes.subarray(at, at + 32))
  return publicKey && gamma && { publicKey, gamma, c: wordAt(128), s: wordAt(160), seed: wordAt(192) }
}

/**
 * The proof with its witnesses, or `undefined` unless it is valid for `hash`, the seed's point. Proving and verifying
 * both end here, so no proof leaves unchecked. Every value is public, so time may vary.
 */
export function encodeIfValid({ publicKey, gamma, c, s, seed }: Proof, hash: Point): Uint8Array | undefined {
  if (!Fn.isValidNot0(c) || !Fn.isValidNot0(s)) return undefined
  const cGamma = gamma.multiplyUnsafe(c)
  const sHash = hash.multiplyUnsafe(s)
  const u = publicKey.multiplyUnsafe(c).add(BASE.multiplyUnsafe(s))
  // The contract's addition cannot take two points with the same x.
  const run = Fp.sub(sHash.x, cGamma.x)
  if (run === 0n || u.is0() || challenge(hash, publicKey, gamma, u, cGamma.add(sHash)) !== c) return undefined
  return concat([
    ...[publicKey, gamma].map(coordinates),
    ...[c, s, seed].map(word),
    new Uint8Array(12),
    addressOf(u),
    ...[cGamma, sHash].map(coordinates),
    word(Fp.inv(Fp.pow(run, 5n))),
  ])
}
