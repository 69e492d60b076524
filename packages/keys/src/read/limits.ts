import type { BytesOrText } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { tooLarge } from '../errors.js'

/** Bytes in a file with one key. */
export const MAX_KEY_FILE_LENGTH = 2 ** 20
/** Bytes in a list of keys: 10,000 SSH keys of RSA-4096 fit. */
export const MAX_KEY_LIST_LENGTH = 8 * 2 ** 20
/** Bytes in any file. A revocation list of 1,000,000 entries takes up to 70 MB. */
export const MAX_FILE_LENGTH = 96 * 2 ** 20
const MAX_PARTS = 100_000
const MAX_LINES = 1_000_000

/** The input as text or bytes, unless it is longer than `limit`. `what` names it in an error. */
export function withinLimit(input: BytesOrText, limit: number, what = 'The key'): string | Uint8Array {
  const source = typeof input === 'string' ? input : toBytes(input, what)
  if (source.length > limit) throw tooLarge(`The input is too large: over ${limit / 2 ** 20} MiB.`)
  return source
}

export function checkPartCount(count: number): void {
  if (count > MAX_PARTS) throw tooLarge('The file has more than 100,000 parts.')
}

/** The lines of a text, whichever system ended them. */
export function linesOf(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/, MAX_LINES + 1)
  if (lines.length > MAX_LINES) throw tooLarge('The file has more than 1,000,000 lines.')
  return lines
}
