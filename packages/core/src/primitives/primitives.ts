// Randomness and SHA-256 for browsers and edge workers. On Node, Bun and Deno, primitives.node.ts takes its place.
import { hmac as nobleHmac } from '@noble/hashes/hmac.js'
import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'
import type { Bytes } from '../bytes.js'

/** Fresh bytes from the runtime's secure generator, at most 65,536. */
export function randomBytes(length: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(length))
}

/** SHA-256 of the parts joined. */
export function sha256(parts: readonly Uint8Array[]): Bytes {
  const hash = nobleSha256.create()
  for (const part of parts) hash.update(part)
  return hash.digest()
}

/** HMAC-SHA256 (RFC 2104) of the parts joined. */
export function hmac(key: Uint8Array, parts: readonly Uint8Array[]): Bytes {
  const mac = nobleHmac.create(nobleSha256, key)
  for (const part of parts) mac.update(part)
  return mac.digest()
}
