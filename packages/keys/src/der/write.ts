// Writes DER. Unlike a general encoder, it leaves no stray copies of a private key behind.
import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'

export const INTEGER = 0x02
export const BIT_STRING = 0x03
export const OCTET_STRING = 0x04
export const NULL = 0x05
export const OID = 0x06
export const SEQUENCE = 0x30

/** The bytes of one element, in pieces that are joined only once, at the end. */
export type Pieces = Uint8Array[]

export function element(tag: number, ...content: (Uint8Array | Pieces)[]): Pieces {
  const pieces = content.flat()
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0)
  const digits = bigEndian(length)
  return [Uint8Array.of(tag, ...(length < 0x80 ? [length] : [0x80 | digits.length, ...digits])), ...pieces]
}

/** A non-negative INTEGER. */
export function integer(value: Uint8Array | number): Pieces {
  const digits = typeof value === 'number' ? Uint8Array.from(bigEndian(value)) : withoutLeadingZeros(value)
  return element(INTEGER, (digits[0] ?? 0x80) & 0x80 ? [Uint8Array.of(0), digits] : digits)
}

export function bitString(bytes: Uint8Array): Pieces {
  return element(BIT_STRING, Uint8Array.of(0), bytes)
}

export function sequence(...content: (Uint8Array | Pieces)[]): Bytes {
  return concat(element(SEQUENCE, ...content))
}

/** A PKCS#8 PrivateKeyInfo (RFC 5208). Zeroes `content`. */
export function privateKeyInfo(algorithm: Uint8Array, content: Uint8Array): Bytes {
  const der = sequence(integer(0), algorithm, element(OCTET_STRING, content))
  content.fill(0)
  return der
}

export function withoutLeadingZeros(digits: Uint8Array): Uint8Array {
  const first = digits.findIndex((digit) => digit !== 0)
  return digits.subarray(first < 0 ? digits.length : first)
}

function bigEndian(value: number): number[] {
  return value === 0 ? [] : [...bigEndian(Math.floor(value / 256)), value % 256]
}
