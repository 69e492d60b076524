// The same on every runtime: Node's own hkdfSync takes twice as long.
import { hkdf as nobleHkdf } from '@noble/hashes/hkdf.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { type Bytes, concat } from '../bytes.js'

/** HKDF-SHA256 (RFC 5869), with the parts of `info` joined. */
export function hkdf(secret: Uint8Array, salt: Uint8Array, info: readonly Uint8Array[], length: number): Bytes {
  return nobleHkdf(sha256, secret, salt, concat(info), length)
}
