// The functions of primitives.ts, on node:crypto. No runtime has XChaCha20, and Bun has no ChaCha20-Poly1305.
import { createCipheriv, createDecipheriv, getCiphers } from 'node:crypto'
import type { CipherSuite } from '@eraf/core'
import { concat } from '@eraf/core/utils'

type Inputs = Parameters<CipherSuite['encrypt']>

const NAME = 'chacha20-poly1305'
const OPTIONS = { authTagLength: 16 }

let available: boolean | undefined

function isNative(nonce: Uint8Array): boolean {
  available ??= getCiphers().includes(NAME)
  return available && nonce.length === 12
}

/** Loaded on first use, to keep the command's start short. The inputs are copied, since they are read after that. */
async function portable(direction: 'encrypt' | 'decrypt', ...inputs: Inputs): Promise<Uint8Array> {
  const copies = inputs.map((bytes) => new Uint8Array(bytes)) as Inputs
  try {
    return await (await import('./primitives.js'))[direction](...copies)
  } finally {
    for (const copy of copies) copy.fill(0)
  }
}

export const encrypt: CipherSuite['encrypt'] = (key, nonce, plaintext, aad) => {
  if (!isNative(nonce)) return portable('encrypt', key, nonce, plaintext, aad)
  const cipher = createCipheriv(NAME, key, nonce, OPTIONS).setAAD(aad, { plaintextLength: plaintext.length })
  return concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
}

export const decrypt: CipherSuite['decrypt'] = (key, nonce, ciphertext, aad) => {
  if (!isNative(nonce)) return portable('decrypt', key, nonce, ciphertext, aad)
  const body = ciphertext.subarray(0, -OPTIONS.authTagLength)
  const decipher = createDecipheriv(NAME, key, nonce, OPTIONS)
  decipher.setAuthTag(ciphertext.subarray(body.length))
  decipher.setAAD(aad, { plaintextLength: body.length })
  const plaintext = decipher.update(body)
  try {
    decipher.final()
    return plaintext
  } catch (error) {
    plaintext.fill(0)
    throw error
  }
}
