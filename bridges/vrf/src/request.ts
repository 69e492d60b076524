// What a proof answers: a seed, and for a coordinator's request its block.
import { invalidArgument } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'
import { parseHex } from '@eraf/wallet/internal'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { keccak, word } from './curve.js'

/** A number below 2^256: as it is, in decimal digits, in hex after `0x`, or as 32 bytes. */
export type Seed = bigint | number | string | Uint8Array

/** What makes a proof the answer to a coordinator's request. */
export interface ProveOptions {
  /** The hash of the request's block. `seed` is then the request's pre-seed, and the two are mixed. */
  blockHash?: Uint8Array | string
  /** That block's number, for a version 1 coordinator's `response`. The proof does not cover it. */
  blockNumber?: number | bigint | string
}

export interface Request {
  given: bigint
  /** The seed to prove: the given one, mixed with the block hash if there is one. */
  final: bigint
  blockNumber: bigint | undefined
}

/** Digits with leading zeros are refused, since they are most likely hex without its `0x`. */
const NUMBER = /^(0|[1-9]\d{0,77}|0x[0-9a-f]{1,64})$/i

function toNumber(seed: Seed): bigint | undefined {
  if (typeof seed === 'bigint') return seed
  if (typeof seed === 'number') return Number.isSafeInteger(seed) ? BigInt(seed) : undefined
  if (typeof seed === 'string') return NUMBER.test(seed.trim()) ? BigInt(seed) : undefined
  return ArrayBuffer.isView(seed) && seed.byteLength === 32 ? bytesToNumberBE(toBytes(seed, 'The seed')) : undefined
}

/** A number that fits a word. `what` names it in the error. */
export function readWord(value: Seed, what: string): bigint {
  const number = toNumber(value)
  if (number !== undefined && number >= 0n && number < 2n ** 256n) return number
  throw invalidArgument(`${what} is not a whole number from 0 to 2^256 - 1.`, 'Give it in decimal, or in hex after 0x.')
}

export function readRequest(seed: Seed, { blockHash, blockNumber: number }: ProveOptions = {}): Request {
  const given = readWord(seed, 'The seed')
  const blockNumber = number === undefined || number === null ? undefined : readWord(number, 'The block number')
  if (blockHash === undefined) {
    if (blockNumber === undefined) return { given, final: given, blockNumber }
    throw invalidArgument('A block number was given without its hash.', 'Give the block hash too.')
  }
  const hash = typeof blockHash === 'string' ? parseHex(blockHash) : toBytes(blockHash, 'The block hash')
  if (hash?.length !== 32) throw invalidArgument('The block hash is not 32 bytes.', 'Give 0x and 64 hex digits.')
  return { given, final: bytesToNumberBE(keccak(word(given), hash)), blockNumber }
}
