// Format 1: a 50-byte header of (offset, length) pairs, three version bytes, then the fields without gaps.
import { FIELDS_START, HEADER_LENGTH, PASSWORD, ROOT_CERTIFICATE } from '../format.js'
import { damaged, trailingBytes, truncated } from '../text/damage.js'

function u16(bytes: Uint8Array, at: number): number {
  return ((bytes[at] as number) << 8) | (bytes[at + 1] as number)
}

export function fieldLength(bytes: Uint8Array, index: number): number {
  return u16(bytes, 4 + 4 * index)
}

/** Offsets are stored modulo 65,536, so a position comes from the lengths before it. */
export function fieldStart(bytes: Uint8Array, index: number): number {
  let start = FIELDS_START
  for (let before = 0; before < index; before++) start += fieldLength(bytes, before)
  return start
}

/** Throws unless this is the one encoding of a container. Returns whether Go left out its root certificate. */
export function checkPlain(bytes: Uint8Array): boolean {
  if (bytes.length < FIELDS_START) throw truncated(bytes)
  let offset = 3
  let wrong = u16(bytes, 0) ^ 3
  for (let at = 2; at < 46; at += 4) {
    wrong |= u16(bytes, at) ^ (offset & 0xffff)
    offset += u16(bytes, at + 2)
  }
  const passwordLength = u16(bytes, 48)
  wrong |= u16(bytes, 46) ^ (passwordLength === 0 ? 0 : offset & 0xffff)
  if (wrong !== 0) throw damaged('malformed', "The container's header has wrong offsets.", bytes)

  const end = HEADER_LENGTH + offset + passwordLength
  if (bytes.length === end) return false
  if (bytes.length > end) throw trailingBytes(bytes, end)
  if (passwordLength === 0 && bytes.length === end - fieldLength(bytes, ROOT_CERTIFICATE)) return true
  throw truncated(bytes)
}

/** Writes the version and all twelve fields. `target` is long enough. */
export function writePlain(target: Uint8Array, version: number, fields: readonly Uint8Array[]): void {
  target[0] = 0
  target[1] = 3
  target[50] = version >> 16
  target[51] = version >> 8
  target[52] = version
  let offset = 3
  for (let index = 0; index <= PASSWORD; index++) {
    const value = fields[index] as Uint8Array
    const length = value.length
    const stored = index === PASSWORD && length === 0 ? 0 : offset
    const at = 2 + 4 * index
    target[at] = stored >> 8
    target[at + 1] = stored
    target[at + 2] = length >> 8
    target[at + 3] = length
    if (length > 0) target.set(value, HEADER_LENGTH + offset)
    offset += length
  }
}
