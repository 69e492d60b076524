// The native twin of primitives.ts.
import { createHmac, randomFillSync } from 'node:crypto'
import { type Bytes, type MaybePromise, totalLength } from './bytes.js'
import { hmac } from './hash.js'

/** From this length, OpenSSL's speed repays the cost of calling it. */
const NATIVE_FROM = 512

// V8 keeps arrays of up to 64 bytes on its heap, and moving one out for OpenSSL costs more than filling it.
const scratch = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(64))

export function randomBytes(length: number): Bytes {
  if (length > scratch.length) return randomFillSync(new Uint8Array(length))
  const bytes = randomFillSync(scratch, 0, length).slice(0, length)
  scratch.fill(0)
  return bytes
}

export function bulkHmac(key: Uint8Array, parts: readonly Uint8Array[]): MaybePromise<Uint8Array> {
  if (totalLength(parts) < NATIVE_FROM) return hmac(key, parts)
  const mac = createHmac('sha256', key)
  for (const part of parts) if (part.length > 0) mac.update(part)
  return mac.digest()
}
