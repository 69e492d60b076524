// As much of RLP as addresses and linkchain's keys need.
import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { numberToVarBytesBE } from '@noble/curves/utils.js'

/** The string that stands for a number: it has no leading zeros, so zero is empty. */
export const rlpNumber = (value: bigint): Uint8Array => (value > 0n ? numberToVarBytesBE(value) : new Uint8Array(0))

function withLength(base: number, content: Uint8Array): Bytes {
  if (content.length < 56) return concat([Uint8Array.of(base + content.length), content])
  const length = rlpNumber(BigInt(content.length))
  return concat([Uint8Array.of(base + 55 + length.length), length, content])
}

/** One byte below 0x80 stands for itself. */
export const rlpString = (bytes: Uint8Array): Bytes =>
  bytes.length === 1 && (bytes[0] as number) < 0x80 ? new Uint8Array(bytes) : withLength(0x80, bytes)

/** The list of items that are encoded already. */
export const rlpList = (items: Uint8Array[]): Bytes => withLength(0xc0, concat(items))

/** The content, if the bytes are exactly one string of 2 to 255 bytes. */
export function shortRlpString(bytes: Uint8Array): Uint8Array | undefined {
  const isLong = bytes[0] === 0xb8
  const content = bytes.subarray(isLong ? 2 : 1)
  const stated = isLong ? bytes[1] : (bytes[0] as number) - 0x80
  return content.length === stated && stated > 1 && isLong === stated >= 56 ? content : undefined
}
