// What both old paddings share: the checks of the key and the length, and decrypting a block with its padding left on.
import type { BytesOrText } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { zeroingNow } from '../buffers.js'
import { invalidKey, tooLarge } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import { isBlock, type PublicNumbers, privateOperation, publicNumbers } from '../portable/rsa.js'

export function numbersOf(key: PublicKey): PublicNumbers {
  if (key instanceof PublicKey && key.type === 'rsa') return publicNumbers(key.toRaw())
  throw invalidKey('This is not an RSA public key.', 'Read one with parsePublicKey.')
}

export function plaintextOf(plaintext: BytesOrText, most: number): Uint8Array {
  const bytes = toBytes(plaintext, 'The plaintext')
  if (bytes.length > most) throw tooLarge(`This key encrypts at most ${most} bytes.`, 'Encrypt a key, not the data.')
  return bytes
}

/** A ciphertext of the wrong length or size gives zeros, which neither padding accepts. The caller zeroes the block. */
export function decryptBlock(ciphertext: Uint8Array, key: PrivateKey): Uint8Array {
  if (!(key instanceof PrivateKey) || key.type !== 'rsa') {
    throw invalidKey('This is not an RSA private key.', 'Read one with parsePrivateKey.')
  }
  if (!key.extractable) {
    throw invalidKey('This padding needs a key that can be exported.', 'Use a key from a file or a container.')
  }
  const [bytes, numbers] = [toBytes(ciphertext, 'The ciphertext'), numbersOf(key.publicKey)]
  if (!isBlock(bytes, numbers)) return new Uint8Array(numbers.length)
  return zeroingNow(key.toRaw(), (der) => privateOperation(bytes, der))
}
