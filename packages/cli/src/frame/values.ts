// Parsers for the values of flags. No message repeats a value: it could be a secret that was typed in the wrong place.
import { dirname } from 'node:path'
import { ErafError } from '@eraf/core'
import { statusOf } from '../io/file-status.js'
import { isContentNotPath, UsageError } from '../io/report.js'
import { isDatabase } from '../plugins/records.js'
import type { Parser } from './command.js'

const SURELY_CONTENT = /[\r\n]|-- ?BEGIN|eraf_key_[\da-f]{8}|AGE-SECRET-KEY-|^\{"/i
/** A public key written out, or a key source's URI. Their readers quote no secret in an error. */
const INLINE_KEY_OR_URI = /^(age1[a-z\d]+$|(ssh|ecdsa|sk)-[\w@.-]+ AAAA|[a-z][a-z\d+.-]+:)/

/** A file or folder to read. Later errors quote its name, so content in its place is refused here. */
export const fileName: Parser = (path, subject) => {
  if (path === '') throw new UsageError(`${subject} is empty.`, 'If it comes from a variable, check that it is set.')
  if (!isContentNotPath(path)) return path
  throw new UsageError(
    `A key was given where the name of a file belongs, or other content: ${subject} names no file.`,
    subject === '--key' ? 'Put it in a file, or in ERAF_KEY.' : 'Put it in a file, and give the name of that.',
  )
}

/** A file or folder that may not exist yet. A new name may well look like a long number. */
export const newFileName: Parser = (path, subject) =>
  path === '' || SURELY_CONTENT.test(path) ? fileName(path, subject) : path

/** A mistyped URL may hold a password, so it must not become the name of a folder, or be quoted. */
export const folderOrDatabase: Parser = (text, subject) => {
  if (isDatabase(text)) return text
  if (!/^[a-z][a-z\d+.-]+:\/|:\/\/|\bpassword=/i.test(text)) return newFileName(text, subject)
  throw new UsageError(`${subject} is neither a path nor the URL of a database.`, 'Such a URL starts with postgres://.')
}

/** A KEY: a file, a public key written out, or a key source's URI. */
export const keyName: Parser = (key, subject) =>
  INLINE_KEY_OR_URI.test(key) && !SURELY_CONTENT.test(key.trim()) ? key : fileName(key, subject)

/** A file with a password or the like. A missing one is named only if it looks like a path: it may be the secret. */
export const secretFileName: Parser = (path, subject) => {
  const folder = dirname(fileName(path, subject))
  const isPath = path === '-' || /\.(txt|key)$/.test(path) || statusOf(path) || (folder.length > 1 && statusOf(folder))
  if (isPath) return path
  const hint = 'Give the name of a file, not the secret itself.'
  throw new ErafError('file_not_found', `The file for ${subject} was not found.`, hint)
}

/** Text that goes into a file. Node has already put U+FFFD in place of any bytes that were not UTF-8. */
export const storedText: Parser = (text, subject) => {
  if (!text.includes('\ufffd')) return text
  const reason = `The value of ${subject} is not valid UTF-8 text: a character in it was lost (U+FFFD).`
  const hint = "Set the terminal's or script's encoding to UTF-8, or store a file's exact bytes with --raw FIELD=F."
  throw new ErafError('not_text', reason, hint)
}

export const wholeNumber: Parser<number> = (text, subject) => {
  if (/^\d{1,9}$/.test(text)) return Number(text)
  throw new UsageError(`${subject} takes a whole number.`)
}

/** Accepts only one of `choices`. */
export function oneOf<Choice extends string>(choices: readonly Choice[]): Parser<Choice> {
  return (text, subject) => {
    if (choices.includes(text as Choice)) return text as Choice
    throw new UsageError(`The value of ${subject} is unknown.`, `Use one of ${choices.join(', ')}.`)
  }
}
