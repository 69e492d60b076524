// Type, length, value. A value of more than 255 bytes is cut into pieces under one type.
import { type Bytes, ErafError } from '@eraf/core'
import { boundedCopy, Reader } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import { checkRange, writeUint } from './integers.js'

/** A type and its value, with the pieces joined. */
export interface TlvItem<Value extends Uint8Array = Uint8Array> {
  type: number
  value: Value
}

const PIECE = 255
const SEPARATOR = 0
const MAX_LENGTH = 64 * 1024

export const malformed = (reason: string): ErafError =>
  new ErafError('malformed', reason, 'Check the program that wrote it.')

const withinLimit = (bytes: Uint8Array): Bytes => boundedCopy(bytes, 'The TLV', MAX_LENGTH)
const readerOf = (input: Uint8Array): Reader =>
  new Reader(withinLimit(input), 0, () => malformed('The TLV is cut short.'))

function writePieces(type: Uint8Array, input: Uint8Array): Uint8Array[] {
  const value = withinLimit(input)
  return Array.from({ length: Math.ceil(value.length / PIECE) || 1 }, (_, i) => {
    const piece = value.subarray(i * PIECE, (i + 1) * PIECE)
    return [type, Uint8Array.of(piece.length), piece]
  }).flat()
}

/** Writes TLV8, whose types run from 1 to 255. */
export function encodeTlv8(items: readonly TlvItem[]): Bytes {
  const parts = items.flatMap(({ type, value }, i) => [
    ...(items[i - 1]?.type === type ? [Uint8Array.of(SEPARATOR)] : []),
    ...writePieces(Uint8Array.of(checkRange(type, 1, 255, 'A type')), value),
  ])
  return withinLimit(concat(parts))
}

/** Reads TLV8 into its items, in their order. */
export function decodeTlv8(input: Uint8Array): TlvItem<Bytes>[] {
  const reader = readerOf(input)
  const items: { type: number; pieces: Uint8Array[] }[] = []
  let open: (typeof items)[number] | undefined
  while (reader.rest().length > 0) {
    const type = reader.uint(1)
    if (type === SEPARATOR) {
      if (reader.rest().length === 0) throw malformed('The TLV ends in a stray byte.')
      open = undefined
      continue
    }
    const value = reader.prefixed(1)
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
  const parts = items.flatMap(({ type, value }) =>
    writePieces(writeUint(checkRange(type, 0, 0xffff, 'A type'), 2), value),
  )
  return withinLimit(concat(parts))
}

/** Reads the draft's TLV21. */
export function decodeTlv21(input: Uint8Array): TlvItem<Bytes>[] {
  const reader = readerOf(input)
  const types = new Map<number, Uint8Array[]>()
  while (reader.rest().length > 0) {
    const type = reader.uint(2)
    const pieces = types.get(type) ?? []
    types.set(type, pieces)
    pieces.push(reader.prefixed(1))
  }
  return Array.from(types, ([type, pieces]) => ({ type, value: concat(pieces) }))
}

/** Looks values up by type. Of several, a reader uses the first. */
export function indexTlv8(bytes: Uint8Array): Map<number, Bytes> {
  const lastFirst = decodeTlv8(bytes).reverse()
  return new Map(lastFirst.map(({ type, value }) => [type, value]))
}
