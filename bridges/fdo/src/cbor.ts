import type { Bytes } from '@eraf/core'
import { decode, encodeInto, Tagged } from 'cborg'
import { encodedLength } from 'cborg/length'

export const ENCRYPT0 = 16
export const MAC0 = 17
export const EMPTY: Bytes = new Uint8Array(0)

export const isBytes = (item: unknown): item is Uint8Array => item instanceof Uint8Array

/** Into a fresh array: `encode` would leave keys in a buffer that it keeps, and in Node's pool. */
export function writeCbor(item: unknown): Bytes {
  const bytes = new Uint8Array(encodedLength(item))
  encodeInto(item, bytes)
  return bytes
}

/** The one item that the bytes hold, or `undefined`. */
export function readCbor(bytes: Uint8Array): unknown {
  try {
    return decode(bytes, { useMaps: true, rejectDuplicateMapKeys: true, tags: Tagged.preserve(ENCRYPT0, MAC0) })
  } catch {
    return undefined
  }
}
