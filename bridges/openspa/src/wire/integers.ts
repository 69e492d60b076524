// Big-endian integers of up to 8 bytes, and times as Unix seconds.
import type { Bytes } from '@eraf/core'
import { inRange, invalidArgument } from '@eraf/core/internal'

/** The end of the year 9999. A greater number is milliseconds. */
export const MAX_SECONDS = 253_402_300_799

export function writeUint(value: number, size: number): Bytes {
  return Uint8Array.from({ length: size }, (_, i) => Math.floor(value / 256 ** (size - 1 - i)) % 256)
}

export function readUint(bytes: Uint8Array): number {
  return bytes.reduce((value, byte) => value * 256 + byte, 0)
}

export function checkRange(value: number, least: number, most: number, name: string): number {
  if (inRange(value, least, most)) return value
  throw invalidArgument(`${name} is not valid.`, `Give a whole number from ${least} to ${most}.`)
}

/** Now, if no time is given. */
export function secondsOf(time: Date | number | undefined, name: string): number {
  const seconds = typeof time === 'number' ? time : Math.floor((time ?? new Date()).getTime?.() / 1000)
  if (inRange(seconds, 0, MAX_SECONDS)) return seconds
  throw invalidArgument(`${name} is not a time.`, 'Give a Date from 1970 to 9999.')
}
