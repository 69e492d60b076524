// The CBC ciphers of password-protected files. DES and RC2 are loaded only when a file needs them.
import type { Bytes } from '@eraf/core'
import { ErafError } from '@eraf/core'
import { cbc } from '@noble/ciphers/aes.js'
import { damagedKey, wrongPassphrase } from '../errors.js'

export interface Cipher {
  family: 'aes' | 'des' | 'rc2'
  keyLength: number
  blockLength: number
}

export const AES_128: Cipher = { family: 'aes', keyLength: 16, blockLength: 16 }
export const AES_192: Cipher = { family: 'aes', keyLength: 24, blockLength: 16 }
export const AES_256: Cipher = { family: 'aes', keyLength: 32, blockLength: 16 }
export const DES: Cipher = { family: 'des', keyLength: 8, blockLength: 8 }
export const DES_EDE2: Cipher = { family: 'des', keyLength: 16, blockLength: 8 }
export const DES_EDE3: Cipher = { family: 'des', keyLength: 24, blockLength: 8 }
export const RC2_40: Cipher = { family: 'rc2', keyLength: 5, blockLength: 8 }
export const RC2_64: Cipher = { family: 'rc2', keyLength: 8, blockLength: 8 }
export const RC2_128: Cipher = { family: 'rc2', keyLength: 16, blockLength: 8 }

const MAX_LEGACY_LENGTH = 2 ** 20

/** Called before a key is derived, so that a damaged file does not pass for a wrong passphrase. */
export function checkCiphertext({ family, blockLength }: Cipher, ciphertext: Uint8Array): void {
  if (ciphertext.length === 0 || ciphertext.length % blockLength !== 0) throw damagedKey()
  if (family !== 'aes' && ciphertext.length > MAX_LEGACY_LENGTH) {
    throw new ErafError('too_large', 'The file has over 1 MiB under DES or RC2.', 'Export it again with AES.')
  }
}

/** Decrypts whole blocks, and leaves any padding on. Zeroes the key. */
export async function decryptBlocks(cipher: Cipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Promise<Bytes> {
  try {
    if (cipher.family === 'aes') return cbc(key, iv, { disablePadding: true }).decrypt(data) as Bytes
    return (await import('./legacy-ciphers.js')).decryptLegacy(cipher.family, key, iv, data)
  } finally {
    key.fill(0)
  }
}

/** Decrypts and removes PKCS#7 padding, which a wrong key still passes about once in 256 times. Zeroes the key. */
export async function decryptPadded(cipher: Cipher, key: Uint8Array, iv: Uint8Array, data: Uint8Array): Promise<Bytes> {
  const padded = await decryptBlocks(cipher, key, iv, data)
  const padding = padded.at(-1) ?? 0
  const valid = padding > 0 && padding <= cipher.blockLength && padded.subarray(-padding).every((b) => b === padding)
  const plaintext = valid && padded.slice(0, -padding)
  padded.fill(0)
  if (!plaintext) throw wrongPassphrase()
  return plaintext
}
