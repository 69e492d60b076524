// Splits bytes into ASN.1 values. Nothing is copied, so zeroing the input leaves no key behind.
import { ensure, tooLarge } from '../errors.js'
import { CONSTRUCTED } from './tags.js'

const MAX_DEPTH = 32
const MAX_VALUES = 50_000
/** The length byte with which BER says that the members run up to two zero bytes. */
const INDEFINITE = 0x80

/** One ASN.1 value. Its bytes are views of the input. */
export class Der {
  /** The first identifier byte. */
  readonly tag: number
  /** The value with its tag and length, exactly as it was read. */
  readonly bytes: Uint8Array
  /** Without the tag and the length. */
  readonly content: Uint8Array
  /** Whether the length is written in the one way that DER allows. */
  readonly hasShortestLength: boolean
  readonly #depth: number
  #children: Der[] | undefined

  /** @internal Reads the value that starts at `at`. */
  constructor(input: Uint8Array, at: number, depth: number) {
    const [tag, first] = [input[at], input[at + 1] ?? 0xff]
    // 0 only ends an indefinite length, and no format that we read has a tag of several bytes.
    ensure(tag && (tag & 0x1f) !== 0x1f)
    checkLimit(depth, MAX_DEPTH)
    this.tag = tag
    this.#depth = depth

    // A length is one byte below 0x80, or that byte gives how many bytes of length follow (X.690, section 8.1.3).
    ensure(first <= 0x84 && (first !== INDEFINITE || tag & CONSTRUCTED))
    const start = at + 2 + Math.max(first - 0x80, 0)
    let length = first < 0x80 ? first : 0
    for (let i = at + 2; i < start; i++) length = length * 256 + (input[i] ?? 0)
    if (first === INDEFINITE) length = this.#readChildren(input, start, (i) => input[i] === 0 && input[i + 1] === 0)
    ensure(start + length <= input.length)

    this.hasShortestLength = first < 0x80 || (first !== INDEFINITE && length >= Math.max(0x80, 256 ** (first - 0x81)))
    this.content = input.subarray(start, start + length)
    this.bytes = input.subarray(at, start + length + (first === INDEFINITE ? 2 : 0))
  }

  /** The members of a constructed value; none for a primitive one. */
  get children(): Der[] {
    if (!this.#children && this.tag & CONSTRUCTED) this.#readChildren(this.content, 0, (i) => i === this.content.length)
    return this.#children ?? []
  }

  /** Returns how many bytes they take. */
  #readChildren(input: Uint8Array, start: number, isEnd: (at: number) => boolean): number {
    const children: Der[] = []
    let at = start
    while (!isEnd(at)) {
      const child = new Der(input, at, this.#depth + 1)
      checkLimit(children.push(child), MAX_VALUES)
      at += child.bytes.length
    }
    this.#children = children
    return at - start
  }
}

/** The first value in the bytes, with only its header read. Its `children` are read, and may throw, when asked for. */
export function outline(bytes: Uint8Array): Der {
  return new Der(bytes, 0, 0)
}

/** The first value in the bytes, read to its leaves: at most 50,000 values, 32 deep. More may follow it. */
export function parseFirst(bytes: Uint8Array): Der {
  const first = outline(bytes)
  const all = [first]
  for (const value of all) {
    for (const child of value.children) checkLimit(all.push(child), MAX_VALUES)
  }
  return first
}

/** Parses bytes that are exactly one value, in DER or BER. */
export function parse(bytes: Uint8Array): Der {
  const value = parseFirst(bytes)
  ensure(value.bytes.length === bytes.length)
  return value
}

/** The members of a long list, such as a CRL's, one at a time. None is kept, so their number has no limit. */
export function* eachChild(list: Der | undefined): Generator<Der> {
  ensure(list && list.tag & CONSTRUCTED)
  for (let at = 0; at < list.content.length; ) {
    const child = new Der(list.content, at, 1)
    yield child
    at += child.bytes.length
  }
}

function checkLimit(count: number, limit: number): void {
  if (count > limit) throw tooLarge('The file has too many ASN.1 values, or nests them too deeply.')
}
