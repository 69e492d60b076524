import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { readSeed, readWord, type Seed } from './seed.js'

/** What makes a proof the answer to a coordinator's request. */
export interface ProveOptions {
  /** The hash of the request's block. `seed` is then the request's pre-seed, and the two are mixed. */
  blockHash?: Uint8Array | string
  /** That block's number, for a version 1 coordinator's `response`. The proof does not cover it. */
  blockNumber?: number | bigint | string
}

export const PROVE_OPTIONS = ['blockHash', 'blockNumber']

export function readRequest(
  seed: Seed,
  options?: ProveOptions,
): { given: bigint; final: bigint; blockNumber?: bigint } {
  checkOptions(options, PROVE_OPTIONS)
  const { blockHash, blockNumber } = options ?? {}
  const seeds = readSeed(seed, blockHash)
  if (blockNumber === undefined || blockNumber === null) return seeds
  if (blockHash !== undefined) return { ...seeds, blockNumber: readWord(blockNumber, 'The block number') }
  throw new ErafError('invalid_argument', 'A block number was given without its hash.', 'Give the block hash too.')
}
