// The few protobuf fields that a vote has. As in proto3, a number that is zero is left out.
import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { numberToBytesLE } from '@noble/curves/utils.js'

export const NOTHING = /* @__PURE__ */ new Uint8Array(0)

/** A negative number takes ten bytes. */
function varint(value: bigint): Uint8Array {
  const bytes: number[] = []
  let rest = BigInt.asUintN(64, value)
  for (; rest >= 0x80n; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80)
  return Uint8Array.of(...bytes, Number(rest))
}

/** The varint at `start`, and where it ends. */
export function readVarint(bytes: Uint8Array, start: number): { value: bigint; end: number } {
  let value = 0n
  let end = start
  for (const byte of bytes.subarray(start, start + 10)) {
    value |= BigInt(byte & 0x7f) << BigInt(7 * (end++ - start))
    if (byte < 0x80) break
  }
  return { value: BigInt.asIntN(64, value), end }
}

export function withLength(...parts: Uint8Array[]): Bytes {
  const content = concat(parts)
  return concat([varint(BigInt(content.length)), content])
}

export const varintField = (field: number, value: bigint): Uint8Array =>
  value ? concat([Uint8Array.of(field << 3), varint(value)]) : NOTHING

export const fixedField = (field: number, value: bigint): Uint8Array =>
  value ? concat([Uint8Array.of((field << 3) | 1), numberToBytesLE(value, 8)]) : NOTHING

/** Bytes, text or a message. */
export const bytesField = (field: number, ...parts: Uint8Array[]): Uint8Array =>
  concat([Uint8Array.of((field << 3) | 2), withLength(...parts)])
