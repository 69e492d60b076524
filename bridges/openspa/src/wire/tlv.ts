// Type, length, value. A value of more than 255 bytes is cut into pieces under one type.
import { type Bytes, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { malformed } from '../errors.js'
import { inRange, readUint, writeUint } from './integers.js'

/** A type and its whole value. */
export interface TlvItem<Value extends Uint8Array = Uint8Array> {
  type: number
  value: Value
}

const PIECE = 255
const SEPARATOR = 0
const MAX_LENGTH = 64 * 1024

function withinLimit<T extends Uint8Array>(bytes: T): T {
  if (bytes.length <= MAX_LENGTH) return bytes
  throw new ErafError('too_large', 'The TLV has more than 64 KiB.', 'Check that it is the right data.')
}

function writePieces(type: Uint8Array, input: Uint8Array): Uint8Array[] {
  const value = withinLimit(toBytes(input, 'A value'))
  return Array.from({ length: Math.ceil(value.length / PIECE) || 1 }, (_, i) => {
    const piece = value.subarray(i * PIECE, (i + 1) * PIECE)
    return [type, Uint8Array.of(piece.length), piece]
  }).flat()
}

function readPiece(bytes: Uint8Array, at: number, typeSize: number): TlvItem & { end: number } {
  const start = at + typeSize + 1
  const end = start + (bytes[start - 1] ?? 0)
  if (end > bytes.length) throw malformed('The TLV is cut short.')
  return { type: readUint(bytes.subarray(at, at + typeSize)), value: bytes.subarray(start, end), end }
}

/** Writes TLV8, whose types run from 1 to 255. */
export function encodeTlv8(items: readonly TlvItem[]): Bytes {
  const parts = items.flatMap(({ type, value }, i) => [
    ...(items[i - 1]?.type === type ? [Uint8Array.of(SEPARATOR)] : []),
    ...writePieces(Uint8Array.of(inRange(type, 1, 255, 'A type')), value),
  ])
  return withinLimit(concat(parts))
}

/** Reads TLV8 into its items, in their order. */
export function decodeTlv8(input: Uint8Array): TlvItem<Bytes>[] {
  const bytes = withinLimit(toBytes(input, 'The TLV'))
  const items: { type: number; pieces: Uint8Array[] }[] = []
  let open: (typeof items)[number] | undefined
  for (let at = 0; at < bytes.length; ) {
    if (bytes[at] === SEPARATOR) {
      if (++at === bytes.length) throw malformed('The TLV ends in a stray byte.')
      open = undefined
      continue
    }
    const { type, value, end } = readPiece(bytes, at, 1)
    at = end
    if (open?.type !== type) {
      open = { type, pieces: [] }
      items.push(open)
    } else if (open.pieces.at(-1)?.length !== PIECE || value.length === 0) {
      throw malformed('The TLV repeats a type with no separator.')
    }
    open.pieces.push(value)
  }
  return items.map(({ type, pieces }) => ({ type, value: concat(pieces) }))
}

/** Writes the draft's TLV21, whose types have two bytes. A reader joins all values of one type. */
export function encodeTlv21(items: readonly TlvItem[]): Bytes {
  const parts = items.flatMap(({ type, value }) => writePieces(writeUint(inRange(type, 0, 0xffff, 'A type'), 2), value))
  return withinLimit(concat(parts))
}

/** Reads the draft's TLV21. */
export function decodeTlv21(input: Uint8Array): TlvItem<Bytes>[] {
  const bytes = withinLimit(toBytes(input, 'The TLV'))
  const types = new Map<number, Uint8Array[]>()
  for (let at = 0; at < bytes.length; ) {
    const { type, value, end } = readPiece(bytes, at, 2)
    if (!types.get(type)?.push(value)) types.set(type, [value])
    at = end
  }
  return Array.from(types, ([type, pieces]) => ({ type, value: concat(pieces) }))
}

/** Looks values up by type. Of several, a reader uses the first. */
export function indexTlv8(bytes: Uint8Array): Map<number, Bytes> {
  return new Map(
    decodeTlv8(bytes)
      .reverse()
      .map(({ type, value }) => [type, value]),
  )
}
