// EME-OAEP decoding (RFC 8017, section 7.1.2), for a token whose own OAEP lacks the hash or the label.
// Node has no call for this step alone, and the libraries that do branch on the first byte, which leaks the plaintext.
import { createHash } from 'node:crypto'
import { uint } from '@eraf/core/internal'
import type { OaepParameters } from '@eraf/keys'

export function hashOf(name: string, ...parts: Uint8Array[]): Buffer {
  const hash = createHash(name.replace('-', ''))
  for (const part of parts) hash.update(part)
  return hash.digest()
}

/** XORs MGF1 of the seed into the bytes. */
function unmask(bytes: Uint8Array, seed: Uint8Array, hash: string): void {
  for (let at = 0, counter = 0; at < bytes.length; counter++) {
    const mask = hashOf(hash, seed, uint(counter, 4))
    for (let i = 0; i < mask.length && at < bytes.length; i++, at++) {
      bytes[at] = (bytes[at] as number) ^ (mask[i] as number)
    }
    mask.fill(0)
  }
}

/** The message in a block, or `null`. Only the last step branches on the block. It zeroes the block. */
export function decodeOaep(block: Uint8Array, { hash, label }: OaepParameters): Uint8Array | null {
  const expected = hashOf(hash, label)
  const [seed, data] = [block.subarray(1, 1 + expected.length), block.subarray(1 + expected.length)]
  unmask(seed, data, hash)
  unmask(data, seed, hash)

  const maskIfZero = (value: number): number => (value - 1) >> 31
  let faults = block[0] as number
  for (const [i, byte] of expected.entries()) faults |= byte ^ (data[i] as number)
  let start = 0
  for (let i = expected.length; i < data.length; i++) {
    const isSeparator = maskIfZero(start) & ~maskIfZero(data[i] as number)
    faults |= isSeparator & ((data[i] as number) ^ 1)
    start |= isSeparator & (i + 1)
  }
  const message = (faults | maskIfZero(start)) === 0 ? new Uint8Array(data.subarray(start)) : null
  block.fill(0)
  return message
}
