// AES-GCM on WebCrypto. On Node, Bun and Deno, primitives.node.ts takes its place.
import type { Bytes, CipherSuite } from '@eraf/core'

function cipher(direction: 'encrypt' | 'decrypt'): CipherSuite['encrypt'] {
  return async (...inputs) => {
    // Copies, since they are read after an `await`.
    const [key, iv, data, additionalData] = inputs.map((bytes) => new Uint8Array(bytes)) as [Bytes, Bytes, Bytes, Bytes]
    try {
      // Chromium has no AES-192, and a page served over plain HTTP has no `subtle`. Only these load the 5 KB of cipher.
      if (key.length === 24 || !crypto.subtle) {
        const { gcm } = await import('./portable-aes.js')
        return gcm(key, iv, additionalData)[direction](data)
      }
      const imported = await crypto.subtle.importKey('raw', key, 'AES-GCM', false, [direction])
      return new Uint8Array(await crypto.subtle[direction]({ name: 'AES-GCM', iv, additionalData }, imported, data))
    } finally {
      key.fill(0)
      data.fill(0)
    }
  }
}

export const encrypt: CipherSuite['encrypt'] = /* @__PURE__ */ cipher('encrypt')
export const decrypt: CipherSuite['decrypt'] = /* @__PURE__ */ cipher('decrypt')
