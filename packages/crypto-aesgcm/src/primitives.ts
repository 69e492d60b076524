// The portable path. On Node, an import condition swaps in primitives.node.ts.
import type { Bytes, CipherSuite } from '@eraf/core'

function cipher(direction: 'encrypt' | 'decrypt'): CipherSuite['encrypt'] {
  return async (key, nonce, data, aad) => {
    // Chromium has no AES-192, and a page served over plain HTTP has no `subtle`. Only these load the 5 KB of cipher.
    if (key.length === 24 || !crypto.subtle)
      return (await import('./fallback.js')).gcm(key, nonce, aad)[direction](data)
    const imported = await crypto.subtle.importKey('raw', key as Bytes, 'AES-GCM', false, [direction])
    const algorithm = { name: 'AES-GCM', iv: nonce as Bytes, additionalData: aad as Bytes }
    return new Uint8Array(await crypto.subtle[direction](algorithm, imported, data as Bytes))
  }
}

export const encrypt: CipherSuite['encrypt'] = /* @__PURE__ */ cipher('encrypt')
export const decrypt: CipherSuite['decrypt'] = /* @__PURE__ */ cipher('decrypt')
