// KDBX's little-endian integers and type-length-value records.
import type { Bytes } from '@eraf/core'
import { Reader as ByteReader } from '@eraf/core/internal'
import { concat, fromHex } from '@eraf/core/utils'
import { damaged, truncated } from '../errors.js'

/** Above any count of real records, which are mostly attachments. Keeps a file of tiny ones from filling memory. */
const MAX_RECORDS = 1_000_000

/** Exact up to 2^53. A greater number is over every limit anyway. */
export function toNumber(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => value * 256 + byte, 0)
}

export function uint(value: number, size: 2 | 4 | 8): Bytes {
  return Uint8Array.from({ length: size }, (_, index) => Math.floor(value / 256 ** index) % 256)
}

/** The bytes of one of the format's fixed IDs. */
export const idBytes = (hex: string): Bytes => fromHex(hex) as Bytes

/** A byte string after its 32-bit length. */
export function sized(bytes: Uint8Array): Bytes {
  return concat([uint(bytes.length, 4), bytes])
}

export function record(type: number, value: Uint8Array): Bytes {
  return concat([Uint8Array.of(type), uint(value.length, 4), value])
}

/** Core's reader, little-endian. */
export class Reader extends ByteReader {
  constructor(bytes: Uint8Array) {
    super(bytes, 0, truncated)
  }

  override uint(size: number): number {
    return toNumber(this.take(size))
  }

  override prefixed(lengthSize: number): Uint8Array {
    return this.take(this.uint(lengthSize))
  }

  /** The records of a header, up to the one of type 0 that ends it. */
  records(lengthSize: 2 | 4): [type: number, value: Uint8Array][] {
    const records: [number, Uint8Array][] = []
    while (records.length < MAX_RECORDS) {
      const type = this.uint(1)
      const value = this.prefixed(lengthSize)
      if (type === 0) return records
      records.push([type, value])
    }
    throw damaged('a header has no end')
  }
}
