// The functions of primitives.ts, on node:crypto.
import { createHash, createHmac, randomFillSync } from 'node:crypto'
import { type Bytes, unpooled } from '../bytes.js'

/** Fresh bytes from the runtime's secure generator. */
export function randomBytes(length: number): Bytes {
  return randomFillSync(new Uint8Array(length))
}

/** SHA-256 of the parts joined. */
export function sha256(parts: readonly Uint8Array[]): Bytes {
  const hash = createHash('sha256')
  for (const part of parts) hash.update(part)
  return unpooled(hash.digest())
}

/** HMAC-SHA256 (RFC 2104) of the parts joined. */
export function hmac(key: Uint8Array, parts: readonly Uint8Array[]): Bytes {
  const mac = createHmac('sha256', key)
  for (const part of parts) mac.update(part)
  return unpooled(mac.digest())
}
