// The twin of sha256.ts, for where size does not count.
import { createHash } from 'node:crypto'
import { sha256 } from '@noble/hashes/sha2.js'
import type { Bytes } from '../bytes.js'

/** JavaScript beats a call into OpenSSL only once V8 has spent 5 ms on optimising it, which a short run never earns back. */
let nativeCallsLeft = 200
/** Two blocks. Beyond them, as for a certificate, OpenSSL is always faster. */
const LONGEST_IN_JAVASCRIPT = 119

export function digest(message: Uint8Array): Bytes {
  if (nativeCallsLeft > 0) nativeCallsLeft--
  else if (message.length <= LONGEST_IN_JAVASCRIPT) return sha256(message)
  const buffer = createHash('sha256').update(message).digest()
  const bytes = new Uint8Array(buffer)
  buffer.fill(0)
  return bytes
}
