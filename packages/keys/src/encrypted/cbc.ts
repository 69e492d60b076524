// The CBC ciphers of password-protected files. DES and RC2 are loaded only when a file needs them.
import type { Bytes } from '@eraf/core'
import { cbc } from '@noble/ciphers/aes.js'
import { wrongPassphrase } from '../errors.js'

export interface Cipher {
  family: 'aes' | 'des' | 'rc2'
  keyLength: number
  blockLength: number
}

export const aes = (bits: number): Cipher => ({ family: 'aes', keyLength: bits / 8, blockLength: 16 })
/** DES with one key, or 3DES with two or three. */
export const des = (keys: number): Cipher => ({ family: 'des', keyLength: 8 * keys, blockLength: 8 })
export const rc2 = (bits: number): Cipher => ({ family: 'rc2', keyLength: bits / 8, blockLength: 8 })

/** Decrypts, and leaves any padding in place. */
export async function decryptBlocks(cipher: Cipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Promise<Bytes> {
  if (cipher.family === 'aes') return cbc(key, iv, { disablePadding: true }).decrypt(data) as Bytes
  return (await import('./legacy-ciphers.js')).decryptLegacy(cipher.family, key, iv, data)
}

/** Decrypts and removes PKCS#7 padding. A wrong key still gives valid padding about once in 256 times. */
export async function decryptPadded(cipher: Cipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Promise<Bytes> {
  const padded = await decryptBlocks(cipher, key, iv, data)
  const padding = padded.at(-1) ?? 0
  const valid = padding > 0 && padding <= cipher.blockLength && padded.subarray(-padding).every((b) => b === padding)
  const plaintext = valid && padded.slice(0, -padding)
  padded.fill(0)
  if (!plaintext) throw wrongPassphrase()
  return plaintext
}

/** Pads as PKCS#7 and encrypts, with AES or three-key 3DES. */
export async function encryptPadded(cipher: Cipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Promise<Bytes> {
  if (cipher.family === 'aes') return cbc(key, iv).encrypt(data) as Bytes
  return (await import('./legacy-ciphers.js')).encryptTripleDes(key, iv, data)
}
