import { concat } from '@eraf/core/utils'
import { coordinates, keccak, toHex, word } from './curve.js'
import type { Proof } from './proof.js'
import { compress, hashOfKey } from './public-key.js'

/** A proof and what it shows, each in hex after `0x`. Its JSON is a file that `verify` reads. */
export interface VrfResult {
  /** In Chainlink's compressed form. */
  publicKey: string
  keyHash: string
  /** As it was given: with a block hash, the pre-seed. */
  seed: string
  /** The 32 random bytes. They depend only on the key and the seed. */
  output: string
  /** The 416 bytes that `VRF.sol` takes. They differ from one run to the next. */
  proof: string
  /** Only with `blockNumber`: the 448 bytes that a version 1 coordinator takes. */
  response?: string
}

/** @internal */
export function resultOf(
  { publicKey, gamma }: Proof,
  seed: bigint,
  encoded: Uint8Array,
  blockNumber?: bigint,
): VrfResult {
  return {
    publicKey: toHex(compress(publicKey)),
    keyHash: toHex(hashOfKey(publicKey)),
    seed: toHex(word(seed)),
    output: toHex(keccak(word(3n), coordinates(gamma))),
    proof: toHex(encoded),
    ...(blockNumber !== undefined && { response: toHex(concat([encoded, word(blockNumber)])) }),
  }
}
