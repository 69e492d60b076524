// Reads the JSON of a key file. Errors name the field at fault and never its value, which may be a bare key.
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, fromBase64, printable, toBytes } from '@eraf/core/utils'
import { parseHex } from '../arguments.js'

const MAX_FILE_LENGTH = 65_536
const RESTORE = 'Restore it from a backup, or export the key again.'

type Members = Record<string, unknown>

const isObject = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function textWithinLimit(input: BytesOrText): string | undefined {
  const content = typeof input === 'string' ? input : toBytes(input, 'The file')
  return content.length > MAX_FILE_LENGTH ? undefined : decodeText(content).trim()
}

/** The trimmed text of a key file of at most 64 KiB, in UTF-8 or UTF-16. */
export function keyFileText(input: BytesOrText): string {
  const text = textWithinLimit(input)
  if (text !== undefined) return text
  throw new ErafError('too_large', 'The file is too large: the limit is 64 KiB.', 'Check that it is the right file.')
}

function parseJson(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text)
    // Some libraries return a keystore as text, which their users then stringify once more.
    return typeof value === 'string' ? JSON.parse(value) : value
  } catch {
    return undefined
  }
}

/** A JSON object in a key file. Names match in any case, as they do in Go: `Crypto` is `crypto`. */
export class KeyFileJson {
  readonly #members: Members
  readonly #what: string
  readonly #path: string

  private constructor(members: Members, what: string, path: string) {
    this.#members = members
    this.#what = what
    this.#path = path
  }

  /** `what` names the file in errors, as in `'keystore'`. */
  static parse(input: BytesOrText, what: string): KeyFileJson {
    const text = keyFileText(input)
    const value = parseJson(text)
    if (isObject(value)) return new KeyFileJson(value, what, '')
    if (text === '' || (text.startsWith('{') && text.split('{').length > text.split('}').length)) {
      throw new ErafError('truncated', `The ${what} is ${text ? 'cut short' : 'empty'}.`, 'Copy the whole file again.')
    }
    throw new ErafError('malformed', `The ${what} is not one valid JSON object.`, RESTORE)
  }

  /** The lower-case names in a file's top object, to tell formats apart. Of broken JSON, all that look like names. */
  static names(input: BytesOrText): string[] {
    const text = textWithinLimit(input) ?? ''
    const value = parseJson(text)
    if (isObject(value)) return Object.keys(value).map((name) => name.toLowerCase())
    return text.toLowerCase().match(/(?<=")\w{1,32}(?="\s{0,8}:)/g) ?? []
  }

  /** Whether the field is there and not null. */
  has(name: string): boolean {
    return (this.#get(name) ?? null) !== null
  }

  object(name: string): KeyFileJson {
    const value = this.#get(name)
    if (!isObject(value)) throw this.#notA(name, 'an object')
    return new KeyFileJson(value, this.#what, `${this.#path}${name}.`)
  }

  text(name: string): string {
    const value = this.#get(name)
    if (typeof value !== 'string') throw this.#notA(name, 'text')
    return value
  }

  /** A positive integer, which may be in quotes. */
  count(name: string): number {
    const value = this.#get(name)
    const count = typeof value === 'string' && /^\d{1,20}$/.test(value) ? Number(value) : value
    if (!Number.isInteger(count) || (count as number) < 1) throw this.#notA(name, 'a positive whole number')
    return count as number
  }

  /** Bytes of one of the given lengths, or of any if none is given. */
  bytes(name: string, encoding: 'hex' | 'base64', ...lengths: number[]): Uint8Array {
    const bytes = (encoding === 'hex' ? parseHex : fromBase64)(this.text(name))
    if (bytes && (lengths.length === 0 || lengths.includes(bytes.length))) return bytes
    throw this.#notA(name, lengths.length === 0 ? encoding : `${lengths[0]} bytes of ${encoding}`)
  }

  /** Which of the known values the field has. Any other is `unsupported`, and is quoted only if it is short. */
  choice<T extends string | number>(name: string, ...known: T[]): T {
    const value = typeof known[0] === 'number' ? this.count(name) : this.text(name).toLowerCase()
    if (known.includes(value as T)) return value as T
    const shown = String(value).length <= 20 ? `is ${printable(String(value))}` : 'is unknown'
    const reason = `The ${this.#what}'s ${this.#path}${name} ${shown}, and only ${known.join(' or ')} can be read.`
    throw new ErafError('unsupported', reason, 'Open it with the tool that wrote it, and export the key again.')
  }

  /** The `malformed` error for a fault in a field, as in `damaged('n', 'is not a power of two')`. */
  damaged(name: string, fault: string): ErafError {
    return new ErafError('malformed', `The ${this.#what} is damaged: ${this.#path}${name} ${fault}.`, RESTORE)
  }

  /** The `key_mismatch` error for a field that does not fit the key that the file holds. */
  mismatch(name: string): ErafError {
    const reason = `The ${this.#what} is damaged or was edited: its key does not match its ${this.#path}${name}.`
    return new ErafError('key_mismatch', reason, RESTORE)
  }

  /** The `wrong_passphrase` error for this file. */
  wrongPassphrase(): ErafError {
    const hint = 'Try another; if it is certainly the right one, the file is damaged.'
    return new ErafError('wrong_passphrase', `The passphrase is wrong for this ${this.#what}.`, hint)
  }

  #notA(name: string, expected: string): ErafError {
    return this.damaged(name, this.has(name) ? `is not ${expected}` : 'is missing')
  }

  #get(name: string): unknown {
    if (Object.hasOwn(this.#members, name)) return this.#members[name]
    return Object.entries(this.#members).find(([other]) => other.toLowerCase() === name.toLowerCase())?.[1]
  }
}
