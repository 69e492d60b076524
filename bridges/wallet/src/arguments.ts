import type { Bytes } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { fromHex, toBytes } from '@eraf/core/utils'

/** Refuses an option outside its choices, because a typing mistake must not pick another curve or address. */
export function oneOf<T extends string>(name: string, value: T | undefined, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw invalidArgument(`There is no such ${name}.`, `Use ${choices.join(' or ')}.`)
}

/** The bytes of hex digits, with or without `0x`, or `undefined` for anything else. */
export function parseHex(text: unknown): Bytes | undefined {
  return typeof text === 'string' ? fromHex(text.trim().replace(/^0x/i, '')) : undefined
}

/** A copy of bytes, or the bytes of hex, of the given length if there is one. `what` names it in the error. */
export function bytesOf(input: Uint8Array | string, what: string, length?: number, hint?: string): Bytes {
  const bytes = typeof input === 'string' ? parseHex(input) : toBytes(input, what)
  if (bytes && bytes.length === (length ?? bytes.length)) return new Uint8Array(bytes)
  throw invalidArgument(`${what} is not ${length ? `${length} bytes` : 'hex'}.`, hint ?? 'Pass bytes, or their hex.')
}

/** A whole number from `least` to 2^bits - 1. */
export function integerOf(value: number | bigint, what: string, bits: number, least = 0): bigint {
  const isInteger = typeof value === 'bigint' || Number.isSafeInteger(value)
  if (isInteger && value >= least && value < 2n ** BigInt(bits)) return BigInt(value)
  throw invalidArgument(`${what} is not valid.`, `Use a whole number from ${least} to 2^${bits} - 1.`)
}
