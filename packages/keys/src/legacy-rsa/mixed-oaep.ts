// OAEP whose mask has another hash than its label, as Java writes it. WebCrypto and node:crypto take one for both.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { sha1 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { mgf1, OAEP } from 'micro-rsa-dsa-dh/rsa.js'
import { rawDecrypt } from '#raw-rsa'
import { invalidArgument } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { decryptionNumbers, isCiphertext, publicNumbers } from './numbers.js'

/** The two hashes of OAEP. The label is empty. */
export interface MixedOaepOptions {
  hash: 'SHA-1' | 'SHA-256'
  maskHash: 'SHA-1' | 'SHA-256'
}

function hashNamed(name: string | undefined): typeof sha1 | typeof sha256 {
  if (name === 'SHA-1') return sha1
  if (name === 'SHA-256') return sha256
  throw invalidArgument('The hash is unknown.', 'Give hash and maskHash, each as SHA-1 or SHA-256.')
}

function schemeOf(options: MixedOaepOptions): ReturnType<typeof OAEP> {
  checkOptions(options, ['hash', 'maskHash'])
  return OAEP(hashNamed(options?.hash), mgf1(hashNamed(options?.maskHash)))
}

/** Encrypts one block. */
export function encryptMixedOaep(plaintext: BytesOrText, key: PublicKey, options: MixedOaepOptions): Bytes {
  const [numbers, scheme] = [publicNumbers(key), schemeOf(options)]
  const bytes = toBytes(plaintext, 'The plaintext')
  const most = numbers.length - 2 * hashNamed(options.hash).outputLen - 2
  if (bytes.length > most) {
    throw new ErafError('too_large', `This key encrypts at most ${most} bytes.`, 'Encrypt a key, not the data.')
  }
  return new Uint8Array(scheme.encrypt(numbers, bytes))
}

/** Decrypts one block. Removing the padding is not constant-time, so do not do this for a sender who can time it. */
export function decryptMixedOaep(ciphertext: Uint8Array, key: PrivateKey, options: MixedOaepOptions): Bytes {
  const [numbers, scheme] = [decryptionNumbers(key), schemeOf(options)]
  const bytes = toBytes(ciphertext, 'The ciphertext')
  const block = isCiphertext(bytes, numbers) ? rawDecrypt(bytes, key) : new Uint8Array(0)
  try {
    // With the exponent 1, all that the library has left to do is to check and remove the padding.
    return new Uint8Array(scheme.decrypt({ n: numbers.n, d: 1n }, block))
  } catch {
    const reason = 'The value was encrypted to another key, or is damaged.'
    throw new ErafError('authentication_failed', reason, 'Use the key that it was encrypted to.')
  } finally {
    block.fill(0)
  }
}
