// The native twin of primitives.ts.
import { createHmac, randomFillSync } from 'node:crypto'
import { type Bytes, inRange, type MaybePromise, totalLength } from './bytes.js'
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

// Asking OpenSSL for randomness costs a tenth of a seal, so it is drawn ahead. Each thread has its own.
const drawn = /* @__PURE__ */ new Uint8Array(2048)
let unused = 0

/** Every process that is restored from a start-up snapshot would hand out what was drawn before it. */
function mayDrawAhead(): boolean {
  try {
    return !process.getBuiltinModule('node:v8').startupSnapshot.isBuildingSnapshot()
  } catch {
    return false
  }
}

export function randomBytes(length: number): Bytes {
  if (!inRange(length, 0, unused)) {
    if (!inRange(length, 0, 64) || !mayDrawAhead()) return randomFillSync(new Uint8Array(length))
    unused = randomFillSync(drawn).length
  }
  unused -= length
  const bytes = drawn.slice(unused, unused + length)
  drawn.fill(0, unused, unused + length)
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
