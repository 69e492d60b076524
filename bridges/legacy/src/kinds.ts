// Every kind is a random prefix, the IV or nonce, and then what its cipher makes.
import { concat } from '@eraf/core/utils'
import { cbc, cfb, gcm } from '@noble/ciphers/aes.js'
import { chacha20poly1305, xchacha20poly1305 } from '@noble/ciphers/chacha.js'
import { xsalsa20poly1305 } from '@noble/ciphers/salsa.js'

/** How a value was encrypted. Nothing in the value says so. */
export type ValueKind =
  | 'cfb'
  | 'cbc'
  | 'cbc-pkcs7'
  | 'cbc-key-as-iv'
  | 'gcm-fitted-key'
  | 'aes-gcm'
  | 'chacha20-poly1305'
  | 'xchacha20-poly1305'
  | 'secretbox'

export interface Cipher {
  encrypt(plaintext: Uint8Array): Uint8Array
  decrypt(ciphertext: Uint8Array): Uint8Array
}

export interface Kind {
  /** Without it, any key is fitted. */
  keyLengths?: number[]
  prefix: number
  /** The shortest body, which is what follows the prefix. */
  least: number
  /** The body is whole blocks of 16. */
  blocks?: true
  authenticated?: true
  cipher(key: Uint8Array, prefix: Uint8Array): Cipher
}

const AES = [16, 24, 32]
const AEAD = { least: 16, authenticated: true } as const

export const KINDS: Record<ValueKind, Kind> = {
  cfb: { prefix: 16, least: 0, cipher: cfb },
  cbc: { prefix: 16, least: 0, blocks: true, cipher: (key, iv) => cbc(key, iv, { disablePadding: true }) },
  'cbc-pkcs7': { prefix: 16, least: 16, blocks: true, cipher: cbc },
  'cbc-key-as-iv': {
    keyLengths: AES,
    prefix: 0,
    least: 16,
    blocks: true,
    cipher: (key) => cbc(key, key.subarray(0, 16)),
  },
  'gcm-fitted-key': { ...AEAD, prefix: 12, cipher: gcm },
  'aes-gcm': { ...AEAD, keyLengths: AES, prefix: 12, cipher: gcm },
  'chacha20-poly1305': { ...AEAD, keyLengths: [32], prefix: 12, cipher: chacha20poly1305 },
  'xchacha20-poly1305': { ...AEAD, keyLengths: [32], prefix: 24, cipher: xchacha20poly1305 },
  // linkchain will not open an empty value.
  secretbox: { ...AEAD, keyLengths: [32], prefix: 24, least: 17, cipher: xsalsa20poly1305 },
}

/** txthinking/encrypt keeps a key of 16 bytes, and cuts or fills any other to 32. */
export const fitted = (key: Uint8Array): Uint8Array => concat([key.subarray(0, 32)], key.length === 16 ? 16 : 32)
