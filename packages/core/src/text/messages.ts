// Helpers for the text of errors and warnings.
import type { MaybePromise } from '../bytes.js'
import { ErafError } from '../errors.js'
import { printable } from './text.js'

/** An `ErafError` with `subject`, such as a file's name, before its reason. Any other error is returned unchanged. */
export function errorAbout(subject: string, error: unknown, hint?: string): unknown {
  if (!(error instanceof ErafError)) return error
  return new ErafError(error.code, `${printable(subject)}: ${error.reason}`, hint ?? error.hint, { cause: error })
}

/** Runs `work`, and passes what it throws through `errorAbout`. */
export async function about<T>(subject: string, work: () => MaybePromise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw errorAbout(subject, error)
  }
}

/** The first names and the number of the rest, as in `a, b and 7 more`. */
export function listSome(names: readonly string[], most = 10): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}

const CONTENT = [
  // Several lines, or binary.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it looks for
  /[\0-\x1a]/,
  /-- ?BEGIN|BEGIN ERAF|eraf_key_[\da-f]{8}|AGE-SECRET-KEY-|PuTTY-User-Key-File|pin-value=/i,
  // JSON, a line of an env file, a JWT, a config-value key, a URL with a password.
  /^([{[]\s*["{]|(export )?[A-Z_]{3,}=|eyJ[\w-]{8,}\.|(AES|RSA-PRIV):|\w+:\/\/[^/:]*:[^/]*@)/,
  // Hex, WIF, padded base64, a seed phrase.
  /^((0x)?[\da-f]{32,}|[5KLc9][a-z\d]{50,51}|[\w+/ -]{22,}==?|([a-z]{3,8} ){11,23}[a-z]{3,8})$/i,
]

/** Guesses whether a secret was passed in place of a file's name. An error must then not quote that name. */
export function looksLikeContent(path: string): boolean {
  const text = path.trim()
  if (text.length > 4096 || CONTENT.some((pattern) => pattern.test(text))) return true
  // Unpadded base64 has the letters of a path, but two in five of them are capitals.
  const isBase64 = /^([a-z\d+/]{40,}|[\w-]{40,})$/i.test(text)
  return isBase64 && /[a-z]/.test(text) && text.replace(/[^A-Z]/g, '').length > text.length / 7
}
