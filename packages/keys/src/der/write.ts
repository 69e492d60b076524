// Writes DER. Unlike a general encoder, it leaves no stray copies of a private key behind.
import type { Bytes } from '@eraf/core'
import { concat, utf8 } from '@eraf/core/utils'
import { invalidArgument } from '../errors.js'
import { CONSTRUCTED, CONTEXT, TAG } from './tags.js'

/** The bytes of one or more values, in pieces that are joined only once, at the end. */
export type Pieces = Uint8Array[]

/** Encoded values, joined or not. A long list goes in as one array. */
export type Content = Uint8Array | Pieces

/** A value of any tag. */
export function element(tag: number, ...content: Content[]): Pieces {
  const pieces = ([] as Pieces).concat(...content)
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  const digits = digitsOf(length, 256)
  pieces.unshift(new Uint8Array(length < 0x80 ? [tag, length] : [tag, 0x80 | digits.length, ...digits]))
  return pieces
}

/** A SEQUENCE, joined. Inside another value, `element(SEQUENCE, ...)` saves that copy. */
export function sequence(...content: Content[]): Bytes {
  return concat(element(TAG.SEQUENCE, ...content))
}

/** A SET OF, in the order that DER demands. Each argument is one member. */
export function set(...members: Content[]): Pieces {
  const compare = (a: Uint8Array, b: Uint8Array): number => {
    const at = a.findIndex((byte, i) => byte !== b[i])
    return at < 0 ? a.length - b.length : (a[at] as number) - (b[at] ?? -1)
  }
  return element(TAG.SET, members.map((each) => (Array.isArray(each) ? concat(each) : each)).sort(compare))
}

/** `[n]` around other values. */
export function explicit(n: number, ...content: Content[]): Pieces {
  return element(CONTEXT | CONSTRUCTED | n, ...content)
}

/** `[n]` in place of a primitive value's own tag. */
export function implicit(n: number, content: Uint8Array): Pieces {
  return element(CONTEXT | n, content)
}

/** A non-negative INTEGER. */
export function integer(value: Uint8Array | number): Pieces {
  return nonNegative(TAG.INTEGER, value)
}

/** An ENUMERATED. */
export function enumerated(value: number): Pieces {
  return nonNegative(TAG.ENUMERATED, value)
}

function nonNegative(tag: number, value: Uint8Array | number): Pieces {
  const digits = typeof value === 'number' ? Uint8Array.from(digitsOf(value, 256)) : withoutLeadingZeros(value)
  return element(tag, (digits[0] ?? 0x80) & 0x80 ? [Uint8Array.of(0), digits] : digits)
}

/** A BOOLEAN. */
export function boolean(value: boolean): Pieces {
  return element(TAG.BOOLEAN, Uint8Array.of(value ? 0xff : 0))
}

/** An OCTET STRING, of bytes or of encoded values. */
export function octets(...content: Content[]): Pieces {
  return element(TAG.OCTET_STRING, ...content)
}

/** A BIT STRING with no unused bits. */
export function bitString(bytes: Uint8Array): Pieces {
  return element(TAG.BIT_STRING, Uint8Array.of(0), bytes)
}

/** A BIT STRING of named bits, as `readFlags` gives them. */
export function flags(value: number): Pieces {
  const length = 32 - Math.clz32(value)
  const bytes = new Uint8Array(1 + Math.ceil(length / 8))
  bytes[0] = -length & 7
  for (let bit = 0; bit < length; bit++) {
    const at = 1 + (bit >> 3)
    if (value & (1 << bit)) bytes[at] = (bytes[at] as number) | (0x80 >> (bit & 7))
  }
  return element(TAG.BIT_STRING, bytes)
}

/** An OBJECT IDENTIFIER from its dotted form. */
export function oid(dotted: string): Bytes {
  if (!/^(?:[01]\.[1-3]?\d|2\.\d{1,15})(?:\.\d{1,15})*$/.test(dotted)) {
    throw invalidArgument('The object identifier is not valid.', 'Write it as in 2.5.4.3.')
  }
  const [first = 0, second = 0, ...rest] = dotted.split('.').map(Number)
  const bytes: number[] = []
  for (const arc of [first * 40 + second, ...rest]) {
    // Seven bits go into each byte, whose top bit says that another follows.
    for (const digit of digitsOf(Math.floor(arc / 128), 128)) bytes.push(digit | 0x80)
    bytes.push(arc % 128)
  }
  return concat(element(TAG.OID, new Uint8Array(bytes)))
}

/** A UTF8String, or with `tag` a kind of string that the text, being ASCII, also fits. */
export function text(value: string, tag: number = TAG.UTF8_STRING): Pieces {
  return element(tag, utf8(value))
}

/** A BMPString: UTF-16, big-endian. */
export function bmpString(value: string): Pieces {
  const byteAt = (_: unknown, at: number): number => value.charCodeAt(at >> 1) >> (at & 1 ? 0 : 8)
  return element(TAG.BMP_STRING, Uint8Array.from({ length: 2 * value.length }, byteAt))
}

/** A time to the second, as a UTCTime from 1950 to 2049 and else as a GeneralizedTime (RFC 5280 section 4.1.2.5). */
export function time(milliseconds: number): Pieces {
  const date = new Date(milliseconds)
  const year = date.getUTCFullYear()
  if (!(year >= 0 && year <= 9999)) throw invalidArgument('The time is out of range.', 'Use a year up to 9999.')
  const digits = date.toISOString().replace(/[-:T]|\.\d+/g, '')
  return year >= 1950 && year < 2050 ? text(digits.slice(2), TAG.UTC_TIME) : text(digits, TAG.GENERALIZED_TIME)
}

/** A PKCS#8 PrivateKeyInfo (RFC 5208). Zeroes `content`. */
export function privateKeyInfo(algorithm: Uint8Array, content: Uint8Array): Bytes {
  const der = sequence(integer(0), algorithm, octets(content))
  content.fill(0)
  return der
}

/** A view of a big-endian number from its first digit that is not zero. */
export function withoutLeadingZeros(digits: Uint8Array): Uint8Array {
  if (digits[0] !== 0) return digits
  const first = digits.findIndex((digit) => digit !== 0)
  return digits.subarray(first < 0 ? digits.length : first)
}

function digitsOf(value: number, base: number): number[] {
  return value === 0 ? [] : [...digitsOf(Math.floor(value / base), base), value % base]
}
