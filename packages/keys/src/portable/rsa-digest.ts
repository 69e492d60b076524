// RSA signatures over a digest (RFC 8017, section 8), which no runtime offers. Keys are PKCS#1 in DER.
import { equalBytes } from '@eraf/core/utils'
import { pow } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { mgf1, PSS } from 'micro-rsa-dsa-dh/rsa.js'
import { element, octets, oid, sequence, TAG } from '../der/index.js'
import { ensure } from '../errors.js'
import type { SignatureParameters } from '../model/key-type.js'
import { isBlock, privateOperation, publicNumbers } from './rsa.js'

const HASHES = { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }
/** The last number of each hash's OID. */
const LAST_ARCS = { 'SHA-256': 1, 'SHA-384': 2, 'SHA-512': 3 }

/** The library starts by hashing the message. We pass the digest as the message, so its hash must leave that as it is. */
function pss(digest: Uint8Array, { hash, saltLength }: SignatureParameters): ReturnType<typeof PSS> {
  const real = HASHES[hash]
  const exceptDigest = (input: Uint8Array): Uint8Array => (equalBytes(input, digest) ? input : real(input))
  return PSS(Object.assign(exceptDigest, real), mgf1(real), saltLength)
}

/** 00 01, then FF up to 00 and the DigestInfo. */
function pkcs1Block(digest: Uint8Array, { hash }: SignatureParameters, length: number): Uint8Array {
  const info = sequence(sequence(oid(`2.16.840.1.101.3.4.2.${LAST_ARCS[hash]}`), element(TAG.NULL)), octets(digest))
  const block = new Uint8Array(length).fill(0xff, 2, -info.length - 1)
  block[1] = 1
  block.set(info, length - info.length)
  return block
}

export function signDigest(
  digest: Uint8Array,
  parameters: SignatureParameters,
  privateKey: Uint8Array,
  publicKey: Uint8Array,
): Uint8Array {
  const { n, length } = publicNumbers(publicKey)
  // With the exponent 1, the library only pads.
  const block =
    parameters.padding === 'pss'
      ? numberToBytesBE(bytesToNumberBE(pss(digest, parameters).sign({ n, d: 1n }, digest)), length)
      : pkcs1Block(digest, parameters, length)
  const signature = privateOperation(block, privateKey)
  // A fault in one of the two CRT exponentiations gives a signature that reveals the primes.
  ensure(verifyDigest(digest, signature, parameters, publicKey))
  return signature
}

/** The library throws at some bad signatures, and returns `false` for others. */
export function verifyDigest(
  digest: Uint8Array,
  signature: Uint8Array,
  parameters: SignatureParameters,
  publicKey: Uint8Array,
): boolean {
  const numbers = publicNumbers(publicKey)
  if (!isBlock(signature, numbers)) return false
  if (parameters.padding === 'pss') return pss(digest, parameters).verify(numbers, digest, signature)
  const block = numberToBytesBE(pow(bytesToNumberBE(signature), numbers.e, numbers.n), numbers.length)
  return equalBytes(block, pkcs1Block(digest, parameters, numbers.length))
}
