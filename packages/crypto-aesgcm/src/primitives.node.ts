// The native twin of primitives.ts.
import { type CipherGCMTypes, createCipheriv, createDecipheriv } from 'node:crypto'
import type { CipherSuite } from '@eraf/core'
import { concat } from '@eraf/core/utils'

const TAG_LENGTH = 16
const NAMES: Record<number, CipherGCMTypes> = { 16: 'aes-128-gcm', 24: 'aes-192-gcm', 32: 'aes-256-gcm' }

export const encrypt: CipherSuite['encrypt'] = (key, nonce, plaintext, aad) => {
  const cipher = createCipheriv(NAMES[key.length] as CipherGCMTypes, key, nonce)
  if (aad.length > 0) cipher.setAAD(aad)
  return concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
}

export const decrypt: CipherSuite['decrypt'] = (key, nonce, ciphertext, aad) => {
  // Without the stated length, Node would accept a tag of only four bytes.
  const decipher = createDecipheriv(NAMES[key.length] as CipherGCMTypes, key, nonce, { authTagLength: TAG_LENGTH })
  decipher.setAuthTag(ciphertext.subarray(-TAG_LENGTH))
  if (aad.length > 0) decipher.setAAD(aad)
  const plaintext = decipher.update(ciphertext.subarray(0, -TAG_LENGTH))
  try {
    decipher.final()
  } catch (error) {
    plaintext.fill(0)
    throw error
  }
  return plaintext
}
