// SHA-256 of short messages, where JavaScript, once optimised, beats a call into the runtime.
import { digest } from '#sha256'
import { type Bytes, concat, copyInto, EMPTY, totalLength, uint } from '../bytes.js'

const BLOCK = 64
const DIGEST = 32

/** SHA-256 of the parts joined. */
export function sha256(parts: readonly Uint8Array[]): Bytes {
  const joined = concat(parts)
  const hash = digest(joined)
  joined.fill(0)
  return hash
}

// Allocating costs more than hashing a block. These are used only within one synchronous call, which zeroes them.
const inner = /* @__PURE__ */ new Uint8Array(256)
const outer = /* @__PURE__ */ new Uint8Array(BLOCK + DIGEST)

/** HMAC-SHA256 (RFC 2104) of the parts joined. */
export function hmac(key: Uint8Array, parts: readonly Uint8Array[]): Bytes {
  const length = BLOCK + totalLength(parts)
  const message = length <= inner.length ? inner.subarray(0, length) : new Uint8Array(length)
  const blockKey = key.length > BLOCK ? digest(key) : key
  for (let i = 0; i < BLOCK; i++) {
    const byte = i < blockKey.length ? (blockKey[i] as number) : 0
    message[i] = byte ^ 0x36
    outer[i] = byte ^ 0x5c
  }
  const innerDigest = digest(copyInto(message, BLOCK, parts))
  outer.set(innerDigest, BLOCK)
  const mac = digest(outer)
  for (const scratch of [message, innerDigest, outer]) scratch.fill(0)
  if (blockKey !== key) blockKey.fill(0)
  return mac
}

/** HKDF-SHA256 (RFC 5869), with the parts of `info` joined. */
export function hkdf(secret: Uint8Array, salt: Uint8Array, info: readonly Uint8Array[], length: number): Bytes {
  if (length > 255 * DIGEST) throw new RangeError('HKDF gives at most 8,160 bytes.')
  const key = hmac(salt, [secret])
  const output = new Uint8Array(length)
  let block: Uint8Array = EMPTY
  for (let at = 0; at < length; at += DIGEST) {
    const previous = block
    block = hmac(key, [previous, ...info, uint(at / DIGEST + 1, 1)])
    previous.fill(0)
    for (let i = 0; i < DIGEST && at + i < length; i++) output[at + i] = block[i] as number
  }
  block.fill(0)
  key.fill(0)
  return output
}
