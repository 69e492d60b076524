// The portable path. On Node, an import condition swaps in primitives.node.ts.
import type { CipherSuite } from '@eraf/core'
import { chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js'

const byNonce = (nonce: Uint8Array): typeof chacha20poly1305 | typeof xchacha20poly1305 =>
  nonce.length === 12 ? chacha20poly1305 : xchacha20poly1305

export const encrypt: CipherSuite['encrypt'] = (key, nonce, plaintext, aad) =>
  byNonce(nonce)(key, nonce, aad).encrypt(plaintext)

export const decrypt: CipherSuite['decrypt'] = (key, nonce, ciphertext, aad) =>
  byNonce(nonce)(key, nonce, aad).decrypt(ciphertext)
