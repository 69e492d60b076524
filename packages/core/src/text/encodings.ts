// Hex and base64. Invalid text gives `undefined`, so that each caller can throw its own error.
import { type BytesCoder, base64, base64nopad, hex } from '@scure/base'
import type { Bytes } from '../bytes.js'

/** Lower-case hex. */
export function toHex(bytes: Uint8Array): string {
  return hex.encode(bytes)
}

/** The bytes of hex in either case, or `undefined` for any other text. */
export function fromHex(text: string): Bytes | undefined {
  return tryDecoding(hex, text)
}

/** Padded base64. */
export function toBase64(bytes: Uint8Array): string {
  return base64.encode(bytes)
}

/** The bytes of standard base64, padded or not, on any number of lines; or `undefined` for any other text. */
export function fromBase64(text: string): Bytes | undefined {
  const compact = text.replace(/[\t\n\f\r ]+/g, '')
  return tryDecoding(compact.length % 4 === 0 ? base64 : base64nopad, compact)
}

function tryDecoding(coder: BytesCoder, text: string): Bytes | undefined {
  try {
    return coder.decode(text) as Bytes
  } catch {
    // The library's message quotes the text, which may be a secret.
    return undefined
  }
}
