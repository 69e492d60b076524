// Reads parsed values. Each function takes `undefined` too, so that a missing member is refused as a wrong one is.
import { concat, strictText } from '@eraf/core/utils'
import { ensure } from '../errors.js'
import { type Der, parse } from './parse.js'
import { CONSTRUCTED, CONTEXT, TAG } from './tags.js'
import { withoutLeadingZeros } from './write.js'

/** The members of bytes that are exactly one SEQUENCE. */
export function readSequence(bytes: Uint8Array): Der[] {
  return children(parse(bytes), TAG.SEQUENCE)
}

/** The value, if it is there and has this tag. */
export function expect(der: Der | undefined, tag: number): Der {
  ensure(der?.tag === tag)
  return der
}

/** The members of a constructed value, which must have `tag` if that is given. */
export function children(der: Der | undefined, tag?: number): Der[] {
  ensure(der && der.tag & CONSTRUCTED && der.tag === (tag ?? der.tag))
  return der.children
}

/** A primitive value's bytes without its tag and length. */
export function content(der: Der | undefined): Uint8Array {
  ensure(der && !(der.tag & CONSTRUCTED))
  return der.content
}

/** A value's encoding exactly as it was read. */
export function raw(der: Der | undefined): Uint8Array {
  ensure(der)
  return der.bytes
}

/** The number in `[n]`, or `undefined` for a value without such a tag. */
export function contextTag(der: Der | undefined): number | undefined {
  return der && (der.tag & 0xc0) === CONTEXT ? der.tag & 0x1f : undefined
}

/** The digits of a non-negative INTEGER. */
export function unsigned(der: Der | undefined): Uint8Array {
  const { content } = expect(der, TAG.INTEGER)
  ensure((content[0] ?? 0x80) < 0x80)
  return withoutLeadingZeros(content)
}

/** A big-endian number in exactly `width` bytes. Some writers drop leading zeros, and some add one. */
export function fixedWidth(digits: Uint8Array, width: number): Uint8Array {
  if (digits.length === width) return digits
  const significant = withoutLeadingZeros(digits)
  ensure(significant.length <= width)
  return concat([new Uint8Array(width - significant.length), significant])
}

/** The size of a big-endian number. */
export function bitLength(digits: Uint8Array): number {
  const { 0: first, length } = withoutLeadingZeros(digits)
  return first === undefined ? 0 : 8 * (length - 1) + (32 - Math.clz32(first))
}

/** A non-negative INTEGER. A huge one is inexact or `Infinity`, and so over any limit. */
export function count(der: Der | undefined): number {
  return unsigned(der).reduce((value, digit) => value * 256 + digit, 0)
}

/** The bytes of a BIT STRING with no unused bits. */
export function bits(der: Der | undefined, tag: number = TAG.BIT_STRING): Uint8Array {
  const { content } = expect(der, tag)
  ensure(content[0] === 0)
  return content.subarray(1)
}

/** A BIT STRING of up to 24 named bits, such as a key usage. Bit `n` of the standard is `1 << n`. */
export function readFlags(der: Der | undefined): number {
  const { content } = expect(der, TAG.BIT_STRING)
  const unused = content[0] ?? 8
  ensure(unused < 8 && content.length <= 4)
  let flags = 0
  for (let bit = 0; bit < 8 * (content.length - 1) - unused; bit++) {
    if ((content[1 + (bit >> 3)] as number) & (0x80 >> (bit & 7))) flags |= 1 << bit
  }
  return flags
}

/** A BOOLEAN. As in BER, any byte but 0 is true. */
export function readBoolean(der: Der | undefined, tag: number = TAG.BOOLEAN): boolean {
  const { content } = expect(der, tag)
  ensure(content.length === 1)
  return content[0] !== 0
}

/** An octet string under any tag. If BER has split it, the pieces are joined in a copy, which the caller zeroes. */
export function readOctets(der: Der | undefined): Uint8Array {
  const pieces = (each: Der): Uint8Array[] => (each.tag & CONSTRUCTED ? each.children.flatMap(pieces) : [each.content])
  return der && der.tag & CONSTRUCTED ? concat(pieces(der)) : content(der)
}

/** An OBJECT IDENTIFIER in dotted form. */
export function readOid(der: Der | undefined): string {
  const { content } = expect(der, TAG.OID)
  ensure(content.length <= 128 && (content.at(-1) ?? 0x80) < 0x80)
  const arcs: bigint[] = []
  let arc = 0n
  for (const byte of content) {
    // A leading 0x80 is padding, which would give one identifier two encodings.
    ensure(arc > 0n || byte !== 0x80)
    arc = arc * 128n + BigInt(byte & 0x7f)
    if (byte >= 0x80) continue
    arcs.push(arc)
    arc = 0n
  }
  // The first two arcs are stored as one number, 40 × first + second, and the first is at most 2.
  const [pair = 0n, ...rest] = arcs
  const first = pair < 80n ? pair / 40n : 2n
  return [first, pair - 40n * first, ...rest].join('.')
}

/** One character for each byte. */
export function latin1(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
}

// Numeric, Printable, Teletex, Videotex, IA5, Graphic, Visible and General strings. OpenSSL reads them as Latin-1 too.
const ONE_BYTE_STRINGS = [0x12, 0x13, 0x14, 0x15, 0x16, 0x19, 0x1a, 0x1b]

/** The text of any kind of string. `undefined` for another value, or for bytes that are not valid in that kind. */
export function readText(der: Der | undefined): string | undefined {
  if (!der) return undefined
  const { tag, content } = der
  if (ONE_BYTE_STRINGS.includes(tag)) return latin1(content)
  if (tag === TAG.UTF8_STRING) return strictText(content)
  const width = tag === TAG.BMP_STRING ? 2 : tag === TAG.UNIVERSAL_STRING ? 4 : undefined
  if (!width || content.length % width !== 0) return undefined
  let text = ''
  for (let at = 0; at < content.length; at += width) {
    const code = content.subarray(at, at + width).reduce((value, byte) => value * 256 + byte, 0)
    if (code > 0x10ffff) return undefined
    text += String.fromCodePoint(code)
  }
  return text
}

// RFC 5280 asks for seconds and Z. Older programs leave out the seconds, or write an offset or a fraction.
const TIME = /^(\d{4})(\d\d)(\d\d)([01]\d|2[0-3])([0-5]\d)(?:([0-5]\d)(?:[.,]\d+)?)?(?:Z|([+-])(\d\d)([0-5]\d))$/

/** A UTCTime or GeneralizedTime, in milliseconds since 1970. */
export function readTime(der: Der | undefined): number {
  ensure((der?.tag === TAG.UTC_TIME || der?.tag === TAG.GENERALIZED_TIME) && der.content.length <= 32)
  const text = latin1(der.content)
  const match = TIME.exec(der.tag === TAG.UTC_TIME ? (text < '50' ? '20' : '19') + text : text)
  ensure(match)
  const field = (index: number): number => Number(match[index] ?? 0)
  const day = new Date(0)
  day.setUTCFullYear(field(1), field(2) - 1, field(3))
  ensure(day.getUTCMonth() === field(2) - 1)
  const offset = (match[7] === '-' ? -1 : 1) * (field(8) * 60 + field(9))
  return +day + ((field(4) * 60 + field(5) - offset) * 60 + field(6)) * 1000
}
