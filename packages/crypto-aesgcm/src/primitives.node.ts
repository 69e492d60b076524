// The functions of primitives.ts, on node:crypto. Deno has no AES-192-GCM, and uses the portable code for it.
import { type CipherGCMTypes, createCipheriv, createDecipheriv, getCiphers } from 'node:crypto'
import type { CipherSuite } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import * as portable from './primitives.js'

const TAG_LENGTH = 16
// Without the stated length, Node would accept a tag of only four bytes.
const OPTIONS = { authTagLength: TAG_LENGTH }

let available: string[] | undefined

function nativeName(key: Uint8Array): CipherGCMTypes | undefined {
  const name = `aes-${8 * key.length}-gcm` as CipherGCMTypes
  if (key.length !== 24) return name
  available ??= getCiphers()
  return available.includes(name) ? name : undefined
}

export const encrypt: CipherSuite['encrypt'] = (key, nonce, plaintext, aad) => {
  const name = nativeName(key)
  if (!name) return portable.encrypt(key, nonce, plaintext, aad)
  const cipher = createCipheriv(name, key, nonce, OPTIONS).setAAD(aad)
  return concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
}

export const decrypt: CipherSuite['decrypt'] = (key, nonce, ciphertext, aad) => {
  const name = nativeName(key)
  if (!name) return portable.decrypt(key, nonce, ciphertext, aad)
  const decipher = createDecipheriv(name, key, nonce, OPTIONS).setAAD(aad)
  decipher.setAuthTag(ciphertext.subarray(-TAG_LENGTH))
  const plaintext = decipher.update(ciphertext.subarray(0, -TAG_LENGTH))
  try {
    decipher.final()
  } catch (error) {
    plaintext.fill(0)
    throw error
  }
  return plaintext
}
