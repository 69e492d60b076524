// The native twin of primitives.ts.
import { createHmac, randomFillSync } from 'node:crypto'
import { type Bytes, type MaybePromise, totalLength } from '../bytes.js'
import { hmac } from './hash.js'

/** From this length, OpenSSL's speed repays the cost of calling it. */
const NATIVE_FROM = 512

// V8 keeps arrays of up to 64 bytes on its heap, and moving one out for OpenSSL costs more than hashing it.
// They pass through here instead, within one synchronous call, which zeroes it.
const scratch = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(64))

function offHeap(bytes: Uint8Array): Uint8Array {
  if (bytes.length > scratch.length) return bytes
  scratch.set(bytes)
  return scratch.subarray(0, bytes.length)
}

/** Nothing is drawn ahead: every copy of a restored process would hand out the same bytes, however late. */
export function randomBytes(length: number): Bytes {
  if (length > scratch.length) return randomFillSync(new Uint8Array(length))
  const bytes = randomFillSync(scratch, 0, length).slice(0, length)
  scratch.fill(0)
  return bytes
}

/** Only for a result that is public: it passes through a string, which is cheaper than a buffer and is not zeroed. */
export function bulkHmac(key: Uint8Array, parts: readonly Uint8Array[]): MaybePromise<Uint8Array> {
  if (totalLength(parts) < NATIVE_FROM) return hmac(key, parts)
  const mac = createHmac('sha256', offHeap(key))
  for (const part of parts) if (part.length > 0) mac.update(offHeap(part))
  scratch.fill(0)
  const digest = mac.digest('binary')
  const bytes = new Uint8Array(digest.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = digest.charCodeAt(i)
  return bytes
}
