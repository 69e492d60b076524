import { ErafError } from '@eraf/core'
import { fromHex } from '@eraf/keys/internal/keystore'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { keccak, word } from './curve.js'
import { readWord } from './seed.js'

/** The coordinator's MAX_NUM_WORDS. */
const MAX_WORDS = 500

/** The numbers that a version 2 coordinator hands its consumer for an output: 32 bytes, their hex, or a `bigint`. */
export function randomWords(output: Uint8Array | string | bigint, count: number): bigint[] {
  const bytes = typeof output === 'string' ? fromHex(output) : undefined
  const randomness = word(readWord(bytes?.length === 32 ? bytes : output, 'The output'))
  if (!Number.isInteger(count) || count < 0 || count > MAX_WORDS) {
    throw new ErafError('invalid_argument', 'The number of words is out of range.', `Ask for at most ${MAX_WORDS}.`)
  }
  return Array.from({ length: count }, (_, at) => bytesToNumberBE(keccak(randomness, word(BigInt(at)))))
}
