// Typed steps through the tree that asn1js parses, for what must be read byte for byte or comes as BER.
// Each throws a plain Error at an unexpected shape, which `reading` turns into the caller's refusal.
import { ErafError } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { type Der, parse as parseDer } from '@eraf/keys/der'
import { AsnParser } from '@peculiar/asn1-schema'
import * as asn1 from 'asn1js'
import { MAX_ASN1_VALUES } from '../limits.js'

export type Value = asn1.AsnType

const CONTEXT_CLASS = 3

// Without a copy, so that zeroing the input leaves no key behind; without guessing at what strings hold.
const BER_OPTIONS = { copyInput: false, parseEmbedded: false, maxNodes: MAX_ASN1_VALUES }

export function expect(condition: unknown): asserts condition {
  if (!condition) throw new Error('Unexpected ASN.1.')
}

/** Runs a reader. The parser's own errors may quote the input, so none is kept as a cause. */
export function reading<T>(read: () => T, refusal: () => ErafError): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof ErafError ? error : refusal()
  }
}

/** The first value in the bytes. */
export function parseFirst(bytes: Uint8Array): Value {
  const { offset, result } = asn1.fromBER(bytes, BER_OPTIONS)
  if (/^Maximum ASN\.1/.test(result.error)) {
    throw new ErafError(
      'too_large',
      'The file has too many ASN.1 values, or nests them too deeply.',
      'Check that it is the right file.',
    )
  }
  expect(offset > 0 && !result.error)
  checkLengths(result)
  return result
}

// asn1js lets a value run past the end of the one that holds it.
function checkLengths(value: Value): void {
  const { idBlock, lenBlock } = value
  const stated = idBlock.blockLength + lenBlock.blockLength + lenBlock.length
  expect(lenBlock.isIndefiniteForm || raw(value).length === stated)
  if (idBlock.isConstructed) children(value).forEach(checkLengths)
}

/** Whether the length is written in the one way that DER allows. */
export function hasShortestLength({ lenBlock: { isIndefiniteForm, length, blockLength } }: Value): boolean {
  return !isIndefiniteForm && blockLength === (length < 0x80 ? 1 : 1 + Math.ceil(length.toString(16).length / 2))
}

/** The one value that the bytes are. */
export function parse(bytes: Uint8Array): Value {
  const value = parseFirst(bytes)
  expect(raw(value).length === bytes.length)
  return value
}

export function bySchema<T>(schema: new () => T, value: Value | undefined): T {
  expect(value)
  return AsnParser.fromASN(value, schema, { berOptions: BER_OPTIONS })
}

/** A value's encoding exactly as it was read. */
export function raw(value: Value | undefined): Uint8Array {
  expect(value)
  return value.valueBeforeDecodeView
}

/** A primitive value's bytes without its tag and length. */
export function content(value: Value | undefined): Uint8Array {
  expect(value && !value.idBlock.isConstructed)
  return raw(value).subarray(value.idBlock.blockLength + value.lenBlock.blockLength)
}

export function children(value: Value | undefined): Value[] {
  expect(value?.idBlock.isConstructed)
  const items = (value as asn1.Constructed).valueBlock.value as Value[]
  expect(Array.isArray(items))
  return items
}

/** The number in `[n]`, or `undefined` for a value without such a tag. */
export function contextTag(value: Value | undefined): number | undefined {
  return value?.idBlock.tagClass === CONTEXT_CLASS ? value.idBlock.tagNumber : undefined
}

export const isSequence = (value: Value | undefined): boolean => value instanceof asn1.Sequence
export const isInteger = (value: Value | undefined): boolean => value instanceof asn1.Integer
export const isOid = (value: Value | undefined): boolean => value instanceof asn1.ObjectIdentifier

export function readOid(value: Value | undefined): string {
  expect(value instanceof asn1.ObjectIdentifier && content(value).length <= 128)
  return value.getValue()
}

/** A non-negative integer. One too large for a number comes out inexact or infinite, and so past every limit. */
export function readCount(value: Value | undefined): number {
  const bytes = content(value)
  expect(isInteger(value) && bytes.length > 0 && (bytes[0] as number) < 0x80)
  return bytes.reduce((sum, byte) => sum * 256 + byte, 0)
}

/** An octet string, which BER may split into pieces. */
export function readOctets(value: Value | undefined): Uint8Array {
  return value?.idBlock.isConstructed ? concat(children(value).map(readOctets)) : content(value)
}

/** A bit string of whole bytes. */
export function readBits(value: Value | undefined): Uint8Array {
  const bytes = content(value)
  expect(value instanceof asn1.BitString && bytes[0] === 0)
  return bytes.subarray(1)
}

export const sequence = (...value: Value[]): Value => new asn1.Sequence({ value })
export const set = (...value: Value[]): Value => new asn1.Set({ value })
export const oid = (value: string): Value => new asn1.ObjectIdentifier({ value })
export const integer = (value: number): Value => new asn1.Integer({ value })
export const octets = (valueHex: Uint8Array): Value => new asn1.OctetString({ valueHex })
export const bits = (valueHex: Uint8Array): Value => new asn1.BitString({ valueHex })
export const explicit = (tagNumber: number, ...value: Value[]): Value =>
  new asn1.Constructed({ idBlock: { tagClass: CONTEXT_CLASS, tagNumber }, value })
export const implicit = (tagNumber: number, valueHex: Uint8Array): Value =>
  new asn1.Primitive({ idBlock: { tagClass: CONTEXT_CLASS, tagNumber }, valueHex })
export const serialize = (value: Value): Uint8Array<ArrayBuffer> => new Uint8Array(value.toBER())

export const asDer = (value: Der | Value | undefined): Der | undefined =>
  value && 'idBlock' in value ? parseDer(raw(value)) : value
