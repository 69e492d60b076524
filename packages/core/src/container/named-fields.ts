import { type Bytes, type BytesOrText, toBytes } from '../bytes.js'
import { ErafError } from '../errors.js'
import { MAX_NAMED_FIELDS, MAX_NAMED_LENGTH } from '../format.js'
import { listSome } from '../text/messages.js'
import { fieldText } from '../text/text.js'
import { checkName } from './fields.js'
import { encodedLength, tooManyNamed } from './named-layout.js'

/**
 * A container's named fields, like a `Map` from names to bytes, in the order of the names. A value may be empty.
 * A name that is invalid, or reserved for one of the twelve fields, is an `invalid_argument` error in every method.
 */
export class NamedFields {
  readonly #values = new Map<string, Bytes>()
  #byteLength = 0

  /** How many there are; at most 4,096. */
  get size(): number {
    return this.#values.size
  }

  /** Their length as encoded; at most 1 MiB. */
  get byteLength(): number {
    return this.#byteLength
  }

  /** A view of the value, or `undefined` if there is no such field. */
  get(name: string): Bytes | undefined {
    checkName(name)
    return this.#values.get(name)
  }

  /** The value as UTF-8 text, or `undefined` if there is no such field. Throws `not_text` rather than change a byte. */
  text(name: string): string | undefined {
    const value = this.get(name)
    return value && fieldText(name, value)
  }

  /** Whether there is such a field, even an empty one. */
  has(name: string): boolean {
    return this.get(name) !== undefined
  }

  /** Stores a copy of these bytes, or the UTF-8 of this text. Past a limit it throws `too_large`. */
  set(name: string, value: BytesOrText): this {
    const old = this.get(name)
    const bytes = toBytes(value, `The value of ${name}`)
    const byteLength = this.#byteLength + encodedLength(name, bytes) - (old ? encodedLength(name, old) : 0)
    if (byteLength > MAX_NAMED_LENGTH || (!old && this.size === MAX_NAMED_FIELDS)) throw tooManyNamed()
    this.#values.set(name, typeof value === 'string' ? (bytes as Bytes) : new Uint8Array(bytes))
    this.#byteLength = byteLength
    return this
  }

  /** Removes the field, and returns whether it was there. */
  delete(name: string): boolean {
    const old = this.get(name)
    if (old) this.#byteLength -= encodedLength(name, old)
    return this.#values.delete(name)
  }

  /** Removes all named fields. */
  clear(): void {
    this.#values.clear()
    this.#byteLength = 0
  }

  /** The names, in ascending order. */
  keys(): IterableIterator<string> {
    return [...this.#values.keys()].sort().values()
  }

  /** Views of the values, in the order of the names. */
  values(): IterableIterator<Bytes> {
    return Array.from(this, ([, value]) => value).values()
  }

  /** Each name with a view of its value. The fields may be changed during the loop. */
  entries(): IterableIterator<[string, Bytes]> {
    return Array.from(this.keys(), (name): [string, Bytes] => [name, this.#values.get(name) as Bytes]).values()
  }

  [Symbol.iterator](): IterableIterator<[string, Bytes]> {
    return this.entries()
  }

  /** Lengths only, so that `JSON.stringify` shows no secret. */
  toJSON(): Record<string, { length: number }> {
    return Object.fromEntries(Array.from(this, ([name, { length }]) => [name, { length }]))
  }

  [Symbol.for('nodejs.util.inspect.custom')](): Record<string, { length: number }> {
    return this.toJSON()
  }
}

/** For the writer of a format that has no room for named fields: throws `fields_lost` if there are any. */
export function refuseNamedFields({ named }: { named: NamedFields }, format: string): void {
  if (named.size === 0) return
  throw new ErafError(
    'fields_lost',
    `${format} cannot hold named fields, and the container has ${listSome([...named.keys()])}.`,
    'Leave them out, or use a format that holds them.',
  )
}
