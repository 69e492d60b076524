// ChaCha20-Poly1305 in JavaScript. On Node, Bun and Deno, primitives.node.ts takes its place.
import type { CipherSuite } from '@eraf/core'
import { chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js'

function cipher(direction: 'encrypt' | 'decrypt'): CipherSuite['encrypt'] {
  return (key, nonce, data, aad) =>
    (nonce.length === 12 ? chacha20poly1305 : xchacha20poly1305)(key, nonce, aad)[direction](data)
}

export const encrypt: CipherSuite['encrypt'] = /* @__PURE__ */ cipher('encrypt')
export const decrypt: CipherSuite['decrypt'] = /* @__PURE__ */ cipher('decrypt')
