// The portable path. On Node, an import condition swaps in primitives.node.ts.
import { type Bytes, concat, type MaybePromise, totalLength } from '../bytes.js'
import { hmac } from './hash.js'

/** From this length, WebCrypto's speed repays the cost of calling it. */
const WEBCRYPTO_FROM = 3072

/** Fresh bytes from the runtime's secure generator, at most 65,536. Nothing is drawn ahead. */
export function randomBytes(length: number): Bytes {
  return crypto.getRandomValues(new Uint8Array(length))
}

/** HMAC-SHA256 of a message that may be long. */
export function bulkHmac(key: Uint8Array, parts: readonly Uint8Array[]): MaybePromise<Uint8Array> {
  // A page served over plain HTTP has no `subtle`.
  return totalLength(parts) >= WEBCRYPTO_FROM && crypto.subtle ? webHmac(key, concat(parts)) : hmac(key, parts)
}

async function webHmac(key: Uint8Array, message: Bytes): Promise<Uint8Array> {
  try {
    const algorithm = { name: 'HMAC', hash: 'SHA-256' }
    const imported = await crypto.subtle.importKey('raw', key as Bytes, algorithm, false, ['sign'])
    return new Uint8Array(await crypto.subtle.sign('HMAC', imported, message))
  } finally {
    message.fill(0)
  }
}
