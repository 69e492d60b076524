import { ErafError } from '@eraf/core'
import {
  checkTypes,
  errorAbout,
  invalidArgument,
  isErafError,
  MAX_INPUT_LENGTH,
  readOptions,
} from '@eraf/core/internal'
import { type DecryptionKey, type KeyInput, readDecryptionKey } from './key.js'
import { decryptToText } from './value.js'

/** How `${enc:...}` is replaced. */
export interface ReplaceOptions {
  /** Leaves a value that does not decrypt as it is, as the Go library does, instead of throwing. */
  keepUndecryptable?: boolean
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

/** The line and column that follow this text. Columns count characters, from 1. */
export function placeAfter(before: string): string {
  const lines = before.replace(/^\ufeff/, '').split(/\r\n|\n|\r/)
  return `line ${lines.length}, column ${[...(lines.at(-1) as string)].length + 1}`
}

/** Throws a value's error with its place, or ignores it. `place` is a function, since it scans the text. */
export type OnFailure = (error: unknown, place: () => string) => undefined

export const failAtPlace: OnFailure = (error, place) => {
  throw errorAbout(`At ${place()}`, error)
}

export function onFailureFor(options: ReplaceOptions | undefined): OnFailure {
  const { keepUndecryptable } = readOptions(options, ['keepUndecryptable'])
  checkTypes('boolean', { keepUndecryptable })
  return (error, place) => (keepUndecryptable && isErafError(error) ? undefined : failAtPlace(error, place))
}

export async function replaceInText(
  text: string,
  key: DecryptionKey,
  placeOf: (index: number) => string,
  onFailure: OnFailure,
): Promise<string> {
  if (text.length > MAX_INPUT_LENGTH) {
    throw new ErafError('too_large', 'The text is larger than 8 MiB.', 'Check that it is the right one.')
  }
  let result = ''
  let copied = 0
  for (const { start, end, value } of placeholders(text)) {
    const plaintext = await decryptToText(value, key).catch((error) => onFailure(error, () => placeOf(start)))
    if (plaintext === undefined) continue
    result += text.slice(copied, start) + plaintext
    copied = end
  }
  return result + text.slice(copied)
}

/** Replaces each `${enc:...}` with its plaintext, in one pass. An error gives the line and column. */
export async function decryptText(text: string, key: KeyInput, options?: ReplaceOptions): Promise<string> {
  if (typeof text !== 'string') {
    throw invalidArgument(
      'The text is not a string.',
      'Use decryptFile for bytes, and decryptObject for parsed config.',
    )
  }
  const onFailure = onFailureFor(options)
  return replaceInText(text, await readDecryptionKey(key), (index) => placeAfter(text.slice(0, index)), onFailure)
}
