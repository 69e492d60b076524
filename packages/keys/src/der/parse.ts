// Takes bytes apart into slices of them. Nothing is copied, so zeroing the input leaves no key behind.
import { ErafError } from '@eraf/core'
import { ensure } from './malformed.js'
import { CONSTRUCTED } from './tags.js'

const MAX_DEPTH = 32
const MAX_VALUES = 50_000
/** The length byte with which BER says that the members run up to two zero bytes. */
const INDEFINITE = 0x80

/** One ASN.1 value. Its bytes are views of the input. */
export interface Der {
  /** The first identifier byte. */
  readonly tag: number
  /** The whole value, exactly as it was read. */
  readonly bytes: Uint8Array
  /** Without the tag and the length. */
  readonly content: Uint8Array
  /** Whether the length is written in the one way that DER allows. */
  readonly hasShortestLength: boolean
  /** The members of a constructed value; none for a primitive one. */
  readonly children: Der[]
}

class Value implements Der {
  readonly tag: number
  readonly content: Uint8Array
  readonly hasShortestLength: boolean
  /** What follows it. */
  readonly rest: Uint8Array
  readonly depth: number
  readonly #input: Uint8Array
  #children: Value[] | undefined

  constructor(input: Uint8Array, depth: number) {
    const tag = input[0]
    // 0 only ends an indefinite length, and no format that we read has a tag of several bytes.
    ensure(tag && (tag & 0x1f) !== 0x1f)
    if (depth > MAX_DEPTH) throw tooLarge()
    this.hasShortestLength = isShortestLength(input)
    const { content, rest, members } = input[1] === INDEFINITE ? splitIndefinite(input, depth) : splitDefinite(input)
    this.tag = tag
    this.content = content
    this.rest = rest
    this.depth = depth
    this.#input = input
    this.#children = members
  }

  get bytes(): Uint8Array {
    return this.rest.length === 0 ? this.#input : this.#input.subarray(0, -this.rest.length)
  }

  get children(): Value[] {
    if (this.#children) return this.#children
    const children: Value[] = []
    for (let rest = this.content; this.tag & CONSTRUCTED && rest.length > 0; ) {
      const child = new Value(rest, this.depth + 1)
      if (children.push(child) > MAX_VALUES) throw tooLarge()
      rest = child.rest
    }
    this.#children = children
    return children
  }
}

/** The first value in the bytes, with only its header read. Its `children` are read, and may throw, when asked for. */
export function outline(bytes: Uint8Array): Der {
  return new Value(bytes, 0)
}

/** The first value in the bytes, read to its leaves: at most 50,000 values, 32 deep. More may follow it. */
export function parseFirst(bytes: Uint8Array): Der {
  const first = outline(bytes)
  const all = [first]
  for (const value of all) {
    if (value.tag & CONSTRUCTED) for (const child of value.children) all.push(child)
    if (all.length > MAX_VALUES) throw tooLarge()
  }
  return first
}

/** The one value that the bytes are, as DER or BER. */
export function parse(bytes: Uint8Array): Der {
  const value = parseFirst(bytes)
  ensure(value.bytes.length === bytes.length)
  return value
}

/** The members of a long list, such as a CRL's, one at a time. None is kept, so their number has no limit. */
export function* eachChild(list: Der | undefined): Generator<Der> {
  ensure(list && list.tag & CONSTRUCTED)
  for (let rest = list.content; rest.length > 0; ) {
    const child = new Value(rest, 1)
    yield child
    rest = child.rest
  }
}

interface Split {
  content: Uint8Array
  /** What is left after the value. */
  rest: Uint8Array
  /** If they had to be read to find the end. */
  members?: Value[]
}

function isShortestLength(input: Uint8Array): boolean {
  const first = input[1] ?? 0
  return first < 0x80 || (first > 0x80 && (input[2] ?? 0) >= (first === 0x81 ? 0x80 : 1))
}

/** A length is one byte below 0x80, or that byte gives how many bytes of length follow (X.690, section 8.1.3). */
function splitDefinite(input: Uint8Array): Split {
  const first = input[1]
  ensure(first !== undefined && first <= 0x84)
  const start = first < 0x80 ? 2 : 2 + first - 0x80
  let length = first < 0x80 ? first : 0
  for (let at = 2; at < start; at++) length = length * 256 + (input[at] ?? 0)
  ensure(start + length <= input.length)
  return { content: input.subarray(start, start + length), rest: input.subarray(start + length) }
}

function splitIndefinite(input: Uint8Array, depth: number): Split {
  ensure((input[0] as number) & CONSTRUCTED)
  let rest = input.subarray(2)
  const members: Value[] = []
  while (rest[0] !== 0 || rest[1] !== 0) {
    const member = new Value(rest, depth + 1)
    if (members.push(member) > MAX_VALUES) throw tooLarge()
    rest = member.rest
  }
  return { content: input.subarray(2, input.length - rest.length), rest: rest.subarray(2), members }
}

function tooLarge(): ErafError {
  return new ErafError(
    'too_large',
    'The file has too many ASN.1 values, or nests them too deeply.',
    'Check that it is the right file.',
  )
}
