// OAEP whose mask uses another hash than its label, as legacy values do. WebCrypto and node:crypto take one hash
// for both, so this runs on BigInt, which is not constant-time. The README says what that rules out.
import { randomBytes } from '@eraf/core/utils'
import { sha1 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { mgf1, OAEP } from 'micro-rsa-dsa-dh/rsa.js'
import { I2OSP, invert, OS2IP, pow } from 'micro-rsa-dsa-dh/utils.js'
import { type Hash, jwkBytes } from './rsa.js'

const HASHES = { 'SHA-1': sha1, 'SHA-256': sha256 }

export function decryptMixed(jwk: JsonWebKey, ciphertext: Uint8Array, hash: Hash, maskHash: Hash): Uint8Array {
  const [n, e, d] = [jwk.n, jwk.e, jwk.d].map((number) => OS2IP(jwkBytes(number))) as [bigint, bigint, bigint]
  const c = OS2IP(ciphertext)
  if (c >= n) throw new RangeError('The ciphertext is not below the modulus.')
  // Blinding: the private exponent only ever meets a random number, not one that the file's author chose.
  const blind = OS2IP(randomBytes(ciphertext.length + 16)) % n
  const blinded = pow((c * pow(blind, e, n)) % n, d, n)
  const padded = I2OSP((blinded * invert(blind, n)) % n, ciphertext.length)
  try {
    // With the exponent 1, all that the library has left to do is to check and remove the padding.
    return OAEP(HASHES[hash], mgf1(HASHES[maskHash])).decrypt({ n, d: 1n }, padded)
  } finally {
    padded.fill(0)
  }
}
