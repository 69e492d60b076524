// Format 1: a 50-byte header of (offset, length) pairs, three version bytes, then the fields without gaps.
import { type Bytes, EMPTY, readUint, totalLength } from '../bytes.js'
import { FIELDS_START, HEADER_LENGTH, PASSWORD, ROOT_CERTIFICATE } from '../format.js'
import { damaged, trailingBytes, truncated } from '../text/damage.js'

/** What format 1 holds. */
export interface Twelve {
  /** Major, minor and patch, one byte each. */
  version: number[]
  values: Bytes[]
  /** Whether the Go SDK announced a root certificate and left it out. */
  rootLost: boolean
}

/** Offsets are stored modulo 65,536, and that of an unset password is 0. */
function storedOffset(index: number, start: number, length: number): number {
  return index === PASSWORD && length === 0 ? 0 : (start - HEADER_LENGTH) & 0xffff
}

/** Views of the twelve values. Throws unless the bytes are exactly what `writeTwelve` or the Go SDK would write. */
export function readTwelve(bytes: Uint8Array): Twelve {
  if (bytes.length < FIELDS_START) throw truncated(bytes)
  const lengths: number[] = []
  let offsetsMatch = readUint(bytes, 0, 2) === 3
  let end = FIELDS_START
  for (let index = 0; index <= PASSWORD; index++) {
    const length = readUint(bytes, 4 + 4 * index, 2)
    offsetsMatch &&= readUint(bytes, 2 + 4 * index, 2) === storedOffset(index, end, length)
    lengths.push(length)
    end += length
  }
  if (!offsetsMatch) throw damaged('malformed', "The container's header has wrong offsets.", bytes)
  if (bytes.length > end) throw trailingBytes(bytes, end)
  const rootLost = bytes.length < end
  if (rootLost) {
    if (lengths[PASSWORD] !== 0 || end - bytes.length !== lengths[ROOT_CERTIFICATE]) throw truncated(bytes)
    lengths[ROOT_CERTIFICATE] = 0
  }

  // Always plain Uint8Arrays. `subarray` of a Buffer is a Buffer, whose `slice` would not copy as callers expect.
  let start = bytes.byteOffset + FIELDS_START
  const values = lengths.map((length) => {
    start += length
    return length === 0 ? EMPTY : new Uint8Array(bytes.buffer as ArrayBuffer, start - length, length)
  })
  return { version: [0, 1, 2].map((part) => readUint(bytes, HEADER_LENGTH + part, 1)), values, rootLost }
}

export function writeTwelve({ version, values }: Twelve): Bytes {
  const bytes = new Uint8Array(FIELDS_START + totalLength(values))
  const header = [0, 3]
  let start = FIELDS_START
  for (const [index, value] of values.entries()) {
    const offset = storedOffset(index, start, value.length)
    header.push(offset >> 8, offset, value.length >> 8, value.length)
    bytes.set(value, start)
    start += value.length
  }
  bytes.set(header)
  bytes.set(version, HEADER_LENGTH)
  return bytes
}
