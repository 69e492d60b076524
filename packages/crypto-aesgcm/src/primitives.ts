// The portable path. On Node, an import condition swaps in primitives.node.ts.
import type { Bytes, CipherSuite } from '@eraf/core'
import { gcm } from '@noble/ciphers/aes.js'

/** From this length, WebCrypto's speed repays the cost of calling it. */
const WEBCRYPTO_FROM = 256

function cipher(direction: 'encrypt' | 'decrypt'): CipherSuite['encrypt'] {
  return (key, nonce, data, aad) => {
    // Chromium has no AES-192, and a page served over plain HTTP has no `subtle`.
    if (data.length < WEBCRYPTO_FROM || key.length === 24 || !crypto.subtle)
      return gcm(key, nonce, aad)[direction](data)
    const algorithm = { name: 'AES-GCM', iv: nonce as Bytes, additionalData: aad as Bytes }
    return crypto.subtle
      .importKey('raw', key as Bytes, 'AES-GCM', false, [direction])
      .then((imported) => crypto.subtle[direction](algorithm, imported, data as Bytes))
      .then((result) => new Uint8Array(result))
  }
}

export const encrypt: CipherSuite['encrypt'] = /* @__PURE__ */ cipher('encrypt')
export const decrypt: CipherSuite['decrypt'] = /* @__PURE__ */ cipher('decrypt')
