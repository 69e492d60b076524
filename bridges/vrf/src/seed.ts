import { ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { fromHex } from '@eraf/keys/internal/keystore'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { keccak, word } from './curve.js'

/** A number below 2^256: as it is, in decimal digits, in hex after `0x`, or as 32 bytes. */
export type Seed = bigint | number | string | Uint8Array

function toNumber(seed: Seed): bigint | undefined {
  if (typeof seed === 'bigint') return seed
  if (typeof seed === 'number') return Number.isSafeInteger(seed) ? BigInt(seed) : undefined
  // Hex needs its 0x. Digits with leading zeros are refused too, since they are most likely hex without it.
  if (typeof seed === 'string')
    return /^(0|[1-9]\d{0,77}|0x[0-9a-f]{1,64})$/i.test(seed.trim()) ? BigInt(seed) : undefined
  const bytes = ArrayBuffer.isView(seed) ? toBytes(seed, 'The seed') : undefined
  return bytes?.length === 32 ? bytesToNumberBE(bytes) : undefined
}

/** A number that fits a word. `what` names it in the error. */
export function readWord(value: Seed, what: string): bigint {
  const number = toNumber(value)
  if (number !== undefined && number >= 0n && number < 2n ** 256n) return number
  const hint = 'Give it in decimal, or in hex after 0x.'
  throw new ErafError('invalid_argument', `${what} is not a whole number from 0 to 2^256 - 1.`, hint)
}

/** The seed as given, and the one to prove: the same, unless a block hash is mixed in as a coordinator does. */
export function readSeed(seed: Seed, blockHash: Uint8Array | string | undefined): { given: bigint; final: bigint } {
  const given = readWord(seed, 'The seed')
  if (blockHash === undefined) return { given, final: given }
  const hash = typeof blockHash === 'string' ? fromHex(blockHash) : toBytes(blockHash, 'The block hash')
  if (hash?.length !== 32) {
    throw new ErafError('invalid_argument', 'The block hash is not 32 bytes.', 'Give 0x and 64 hex digits.')
  }
  return { given, final: bytesToNumberBE(keccak(word(given), hash)) }
}
