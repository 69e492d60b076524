// OAEP whose mask has another hash than its label, as Java writes it. WebCrypto and node:crypto take one for both.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { sha1 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { mgf1, OAEP } from 'micro-rsa-dsa-dh/rsa.js'
import { zeroingNow } from '../buffers.js'
import { invalidArgument, reading } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { decryptBlock, numbersOf, plaintextOf } from './block.js'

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
  const [numbers, scheme] = [numbersOf(key), schemeOf(options)]
  const bytes = plaintextOf(plaintext, numbers.length - 2 * hashNamed(options.hash).outputLen - 2)
  return new Uint8Array(scheme.encrypt(numbers, bytes))
}

/** Decrypts one block. Removing the padding is not constant-time, so do not do this for a sender who can time it. */
export function decryptMixedOaep(ciphertext: Uint8Array, key: PrivateKey, options: MixedOaepOptions): Bytes {
  return zeroingNow(decryptBlock(ciphertext, key), (block) => {
    const [{ n }, scheme] = [numbersOf(key.publicKey), schemeOf(options)]
    // With the exponent 1, the library only checks and removes the padding.
    return reading(() => new Uint8Array(scheme.decrypt({ n, d: 1n }, block)), badPadding)
  })
}

function badPadding(): ErafError {
  const reason = 'The value was encrypted to another key, or is damaged.'
  return new ErafError('authentication_failed', reason, 'Use the key that it was encrypted to.')
}
