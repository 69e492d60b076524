// KDBX's little-endian integers and type-length-value records.
import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { damaged, truncated } from '../errors.js'

/** Above any count of real records, which are mostly attachments. Keeps a file of tiny ones from filling memory. */
const MAX_RECORDS = 1_000_000

/** Exact up to 2^53. Beyond that every limit is passed anyway. */
export function toNumber(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0)
}

export function uint(value: number, size: 2 | 4 | 8): Bytes {
  return Uint8Array.from({ length: size }, (_, index) => Math.floor(value / 256 ** index) % 256)
}

/** A byte string led by its 32-bit length. */
export function sized(bytes: Uint8Array): Bytes {
  return concat([uint(bytes.length, 4), bytes])
}

export function record(type: number, value: Uint8Array): Bytes {
  return concat([Uint8Array.of(type), uint(value.length, 4), value])
}

export class Reader {
  position = 0
  readonly #bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes
  }

  take(length: number): Uint8Array {
    if (length > this.#bytes.length - this.position) throw truncated()
    this.position += length
    return this.#bytes.subarray(this.position - length, this.position)
  }

  uint(size: number): number {
    return toNumber(this.take(size))
  }

  /** A byte string led by its length. */
  sized(lengthSize = 4): Uint8Array {
    return this.take(this.uint(lengthSize))
  }

  rest(): Uint8Array {
    return this.take(this.#bytes.length - this.position)
  }

  /** The records of a header, up to the one of type 0 that ends it. */
  records(lengthSize: number): [type: number, value: Uint8Array][] {
    const records: [number, Uint8Array][] = []
    while (records.length < MAX_RECORDS) {
      const type = this.uint(1)
      const value = this.sized(lengthSize)
      if (type === 0) return records
      records.push([type, value])
    }
    throw damaged('a header has no end')
  }
}
