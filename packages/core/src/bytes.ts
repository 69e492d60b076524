import { ErafError, invalidArgument } from './errors.js'

/** Bytes that the library allocated. They fit `fetch`, `Response`, `Blob` and WebCrypto as they are. */
export type Bytes = Uint8Array<ArrayBuffer>
/** Bytes, or text that stands for its UTF-8. */
export type BytesOrText = Uint8Array | ArrayBuffer | string
/** A result that may need waiting for. */
export type MaybePromise<T> = T | Promise<T>

/** Readers of files, streams and text stop at 8 MiB. */
export const MAX_INPUT_LENGTH = 8 * 2 ** 20
export const EMPTY: Bytes = /* @__PURE__ */ new Uint8Array(0)
const encoder = /* @__PURE__ */ new TextEncoder()

/** The UTF-8 of a text. */
export function utf8(text: string): Bytes {
  return encoder.encode(text)
}

/** Views bytes without copying, and encodes text. `what` names the argument in the error. */
export function toBytes(input: BytesOrText, what: string): Uint8Array {
  if (input instanceof Uint8Array) return input
  if (typeof input === 'string') {
    // TextEncoder would replace a lone surrogate, and so silently change a secret.
    if (/\p{Cs}/u.test(input)) throw invalidArgument(`${what} is not valid Unicode.`, 'Pass it as bytes.')
    return utf8(input)
  }
  // `instanceof` misses bytes from another realm, such as a frame or a test sandbox.
  const other: unknown = input
  if (ArrayBuffer.isView(other)) return new Uint8Array(other.buffer, other.byteOffset, other.byteLength)
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') return new Uint8Array(input)
  throw invalidArgument(`${what} is not bytes or text.`, 'Pass a Uint8Array or a string.')
}

/** As `toBytes`, in new memory: the caller cannot change it during an `await`, and we may zero it. */
export function copyBytes(input: BytesOrText, what: string): Bytes {
  return boundedCopy(input, what, Infinity)
}

/** As `copyBytes`, but throws `too_large` for more than `most` bytes. */
export function boundedCopy(input: BytesOrText, what: string, most: number = MAX_INPUT_LENGTH): Bytes {
  const bytes = toBytes(input, what)
  if (bytes.length <= most) return typeof input === 'string' ? (bytes as Bytes) : new Uint8Array(bytes)
  const reason = `${what} is too large: ${bytes.length} bytes, and the limit is ${most.toLocaleString('en')}.`
  throw new ErafError('too_large', reason, 'Check that it is the right value or file.')
}

/** The parts joined, in new memory. A greater `length` leaves zeros at the end. */
export function concat(parts: readonly Uint8Array[], length: number = totalLength(parts)): Bytes {
  const joined = new Uint8Array(length)
  let at = 0
  for (const part of parts) {
    joined.set(part, at)
    at += part.length
  }
  return joined
}

export function totalLength(parts: readonly Uint8Array[]): number {
  let length = 0
  for (const part of parts) length += part.length
  return length
}

/** Compares in time that depends on the length alone. */
export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false
  let difference = 0
  for (let i = 0; i < a.length; i++) difference |= (a[i] as number) ^ (b[i] as number)
  return difference === 0
}

/** Moves a secret out of a buffer that holds other data too, such as Node's `Buffer` pool. */
export function unpooled(bytes: Uint8Array): Bytes {
  if (bytes.length === bytes.buffer.byteLength) return new Uint8Array(bytes.buffer as ArrayBuffer)
  const copy = new Uint8Array(bytes)
  bytes.fill(0)
  return copy
}

/** Runs `use`, and zeroes the secret when that has ended, also by an error. */
export async function zeroing<S extends Uint8Array, T>(secret: S, use: (secret: S) => MaybePromise<T>): Promise<T> {
  try {
    return await use(secret)
  } finally {
    secret.fill(0)
  }
}

/** A big-endian integer of `size` bytes. */
export function uint(value: number, size: 1 | 2 | 4): Bytes {
  const bytes = new Uint8Array(size)
  for (let i = 0; i < size; i++) bytes[i] = value >>> (8 * (size - 1 - i))
  return bytes
}

/** Reads a big-endian integer. Past the end of the bytes it is NaN. */
export function readUint(bytes: Uint8Array, at: number, size: 1 | 2 | 4): number {
  let value = 0
  for (let i = 0; i < size; i++) value = value * 256 + (bytes[at + i] as number)
  return value
}

/** Whether the value is an integer from `least` to `most`. */
export function inRange(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most
}

/** Reads numbers and byte strings in sequence. Past the end it throws `tooShort(bytes)`. */
export class Reader {
  readonly #bytes: Uint8Array
  readonly #tooShort: (bytes: Uint8Array) => Error
  /** The position of the next byte. */
  at: number

  constructor(bytes: Uint8Array, start: number, tooShort: (bytes: Uint8Array) => Error) {
    this.#bytes = bytes
    this.#tooShort = tooShort
    this.at = start
  }

  uint(size: 1 | 2 | 4): number {
    return readUint(this.#bytes, this.#skip(size), size)
  }

  take(length: number): Uint8Array {
    return this.#bytes.subarray(this.#skip(length), this.at)
  }

  /** A length of `size` bytes, and then that many bytes. */
  prefixed(size: 1 | 2 | 4): Uint8Array {
    return this.take(this.uint(size))
  }

  /** What has not been read. */
  rest(): Uint8Array {
    return this.#bytes.subarray(this.at)
  }

  #skip(length: number): number {
    if (this.at + length > this.#bytes.length) throw this.#tooShort(this.#bytes)
    this.at += length
    return this.at - length
  }
}
