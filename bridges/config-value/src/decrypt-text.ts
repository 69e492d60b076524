import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { Subject } from './envelope.js'
import { type KeyInput, type Material, readDecryptionKey } from './key.js'
import { checkLength } from './limits.js'
import { decryptBytes, toText } from './value.js'

/** How `${enc:...}` is replaced. */
export interface ReplaceOptions {
  /** Leaves a value that does not decrypt as it is, as the Go library does, instead of throwing. */
  keepUndecryptable?: boolean
}

export function replaceOptions(options: ReplaceOptions | undefined): ReplaceOptions {
  checkOptions(options, ['keepUndecryptable'])
  return { ...options }
}

/** An `enc:` value, and the span of the text that its plaintext replaces. */
export interface Placeholder {
  start: number
  end: number
  value: string
}

export const OPENING = '${enc:'

export function* placeholders(text: string): Generator<Placeholder> {
  for (let start = text.indexOf(OPENING); start >= 0; ) {
    const end = text.indexOf('}', start) + 1
    if (end === 0) return
    yield { start, end, value: text.slice(start + 2, end - 1) }
    start = text.indexOf(OPENING, end)
  }
}

/** Names the value that follows this text. Columns count characters, from 1. */
export function valueAfter(before: string): string {
  const lines = before.replace(/^\ufeff/, '').split(/\r\n|\n|\r/)
  return `The value at line ${lines.length}, column ${[...(lines.at(-1) as string)].length + 1}`
}

/** The result of `decrypt`, or `undefined` for a failure that the caller asked to pass over. */
export function attempt<T>(
  decrypt: (subject: Subject) => Promise<T>,
  subject: Subject,
  options: ReplaceOptions | undefined,
): Promise<T | undefined> {
  // Finding the position of every failure would make the work quadratic.
  return options?.keepUndecryptable ? decrypt(() => '').catch(() => undefined) : decrypt(subject)
}

export async function replaceInText(
  text: string,
  key: Material,
  nameAt: (index: number) => string,
  options?: ReplaceOptions,
): Promise<string> {
  checkLength(text.length, 'The text')
  let result = ''
  let copied = 0
  for (const { start, end, value } of placeholders(text)) {
    const decrypt = async (subject: Subject) => toText(await decryptBytes(value, key, subject), subject)
    const plaintext = await attempt(decrypt, () => nameAt(start), options)
    if (plaintext === undefined) continue
    result += text.slice(copied, start) + plaintext
    copied = end
  }
  return result + text.slice(copied)
}

/** Replaces each `${enc:...}` with its plaintext, in one pass. An error gives the line and column. */
export async function decryptText(text: string, key: KeyInput, options?: ReplaceOptions): Promise<string> {
  if (typeof text !== 'string') {
    const hint = 'Use decryptFile for bytes, and decryptObject for parsed config.'
    throw new ErafError('invalid_argument', 'The text is not a string.', hint)
  }
  const chosen = replaceOptions(options)
  return replaceInText(text, await readDecryptionKey(key), (index) => valueAfter(text.slice(0, index)), chosen)
}
