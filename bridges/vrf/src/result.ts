import { inRange, invalidArgument } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import { parseHex } from '@eraf/wallet/internal'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { coordinates, keccak, to0x, word } from './curve.js'
import type { Proof } from './proof.js'
import { compress, hashOfKey } from './public-key.js'
import { type Request, readWord } from './request.js'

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
export function resultOf({ publicKey, gamma }: Proof, encoded: Uint8Array, { given, blockNumber }: Request): VrfResult {
  return {
    publicKey: to0x(compress(publicKey)),
    keyHash: to0x(hashOfKey(publicKey)),
    seed: to0x(word(given)),
    output: to0x(keccak(word(3n), coordinates(gamma))),
    proof: to0x(encoded),
    ...(blockNumber !== undefined && { response: to0x(concat([encoded, word(blockNumber)])) }),
  }
}

/** The coordinator's MAX_NUM_WORDS. */
const MAX_WORDS = 500

/** The numbers that a version 2 coordinator hands its consumer for an output: 32 bytes, their hex, or a `bigint`. */
export function randomWords(output: Uint8Array | string | bigint, count: number): bigint[] {
  const bytes = parseHex(output)
  const randomness = word(readWord(bytes?.length === 32 ? bytes : output, 'The output'))
  if (!inRange(count, 0, MAX_WORDS))
    throw invalidArgument('The count is out of range.', `Ask for at most ${MAX_WORDS}.`)
  return Array.from({ length: count }, (_, at) => bytesToNumberBE(keccak(randomness, word(BigInt(at)))))
}
