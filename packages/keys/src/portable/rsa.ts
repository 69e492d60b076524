// RSA without padding, for the paddings that no runtime offers. Keys are PKCS#1 in DER.
import { randomBytes } from '@eraf/core/utils'
import { invert, mod, pow } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { primitives } from '#primitives'
import { readSequence, unsigned } from '../der/index.js'

/** The numbers of a public key, and the length of its blocks in bytes. */
export interface PublicNumbers {
  n: bigint
  e: bigint
  length: number
}

export function publicNumbers(publicKey: Uint8Array): PublicNumbers {
  const [n, e] = readSequence(publicKey)
  return { n: bytesToNumberBE(unsigned(n)), e: bytesToNumberBE(unsigned(e)), length: unsigned(n).length }
}

/** Whether it has the modulus's length and is less. That needs only the public key, so a branch on it leaks nothing. */
export function isBlock(bytes: Uint8Array, { n, length }: PublicNumbers): boolean {
  return bytes.length === length && bytesToNumberBE(bytes) < n
}

/** RSADP of RFC 8017, section 5.1.2. Off Node it is BigInt, which is not constant-time and cannot be zeroed. */
export function privateOperation(block: Uint8Array, privateKey: Uint8Array): Uint8Array {
  if (primitives.rawRsa) return primitives.rawRsa(block, privateKey)
  const numbers = readSequence(privateKey).map((each) => bytesToNumberBE(each.content))
  const [, n = 0n, e = 0n, , p = 0n, q = 0n, dp = 0n, dq = 0n, qi = 0n] = numbers
  // Blinding: the private exponents are applied to a random number, never to one that the sender chose.
  const blind = bytesToNumberBE(randomBytes(block.length + 16)) % n
  const c = (bytesToNumberBE(block) * pow(blind, e, n)) % n
  const [modP, modQ] = [pow(c % p, dp, p), pow(c % q, dq, q)]
  const blinded = modQ + q * mod((modP - modQ) * qi, p)
  return numberToBytesBE((blinded * invert(blind, n)) % n, block.length)
}
