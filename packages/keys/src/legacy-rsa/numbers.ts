import { bytesToNumberBE } from '@noble/curves/utils.js'
import { member } from '../encoding/base64url.js'
import { invalidKey } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'

/** The numbers of a public key, and the length of its ciphertexts in bytes. */
export interface PublicNumbers {
  n: bigint
  e: bigint
  length: number
}

export const jwkNumber = (text: string | undefined): bigint => bytesToNumberBE(member(text))

export function publicNumbers(key: PublicKey): PublicNumbers {
  if (!(key instanceof PublicKey) || key.type !== 'rsa') {
    throw invalidKey('This is not an RSA public key.', 'Read one with parsePublicKey.')
  }
  const { n, e } = key.toJwk()
  return { n: jwkNumber(n), e: jwkNumber(e), length: member(n).length }
}

/** The public numbers of a key that can do the bare operation, which needs the key's own bytes. */
export function decryptionNumbers(key: PrivateKey): PublicNumbers {
  if (!(key instanceof PrivateKey) || key.type !== 'rsa') {
    throw invalidKey('This is not an RSA private key.', 'Read one with parsePrivateKey.')
  }
  if (!key.extractable) {
    throw invalidKey('This padding needs a key that can be exported.', 'Use a key from a file or a container.')
  }
  return publicNumbers(key.publicKey)
}

/** Anyone can tell this from the public key, so a branch on it gives nothing away. */
export function isCiphertext(bytes: Uint8Array, { n, length }: PublicNumbers): boolean {
  return bytes.length === length && bytesToNumberBE(bytes) < n
}
