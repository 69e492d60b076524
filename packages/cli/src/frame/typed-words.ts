// A hint repeats the command line, so that the user can paste it, but only if no word of it can be a secret.
import { reservedName } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/internal'
import { isInlineKey } from '../credentials/keys.js'
import { statusOf } from '../io/file-status.js'
import type { Flag } from './command.js'
import { keyName } from './values.js'

const MAX_LENGTH = 400
/** What every shell takes as it is, and what every shell takes in double quotes. */
const BARE = process.platform === 'win32' ? /^[\w@+=:./\\-]+$/ : /^[\w@+=:,./-]+$/
const IN_QUOTES = /^[\p{L}\p{N} _@+=:,./*?()&#~-]*$/u

const isUsualFieldName = (name: string): boolean => Boolean(reservedName(name)) || /^[A-Z]+(_[A-Z]+)+$/.test(name)

/** Whether a message may repeat this value of a flag or positional. */
export function isSafeToEcho(value: string, { parse, mayBeSecret }: Pick<Flag, 'parse' | 'mayBeSecret'>): boolean {
  if (mayBeSecret) return value.replace(/^\w+=/, '').split(',').every(isUsualFieldName)
  const namesFile = (path: string): boolean => path === '-' || statusOf(path) !== undefined
  if (namesFile(value) || namesFile(value.replace(/^[\w.-]+=/, ''))) return true
  if (parse === keyName) return isInlineKey(value) || /^(vault|aws-kms):[\w:/.-]+$/.test(value)
  // A URL may carry a password, in its address or in its query.
  return !looksLikeContent(value) && !/:\/\/.*[@?]/.test(value)
}

/** The words as a shell takes them, or `...` if they are too many, or shells would disagree. */
export function forShell(words: string[]): string {
  const line = words.map((word) => (BARE.test(word) ? word : `"${word}"`)).join(' ')
  // A flag that a hint adds would not count after `--`.
  const isSafe = words.every((word) => word !== '--' && (BARE.test(word) || IN_QUOTES.test(word)))
  return isSafe && line.length <= MAX_LENGTH ? line : '...'
}
