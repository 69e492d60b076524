// RSA signatures over a digest (RFC 8017, section 8), which no runtime offers. Keys are PKCS#1 in DER.
import { concat, equalBytes, randomBytes } from '@eraf/core/utils'
import { pow } from '@noble/curves/abstract/modular.js'
import { bitLen, bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { mgf1 } from 'micro-rsa-dsa-dh/rsa.js'
import { element, octets, oid, sequence, TAG } from '../der/index.js'
import { ensure } from '../errors.js'
import type { SignatureParameters } from '../model/key-type.js'
import { isBlock, type PublicNumbers, privateOperation, publicNumbers } from './rsa.js'

type Hash = SignatureParameters['hash']

const HASHES = { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }
/** The last number of each hash's OID. */
const LAST_ARCS = { 'SHA-256': 1, 'SHA-384': 2, 'SHA-512': 3 }

/** The PSS encoding (section 9.1.1). Libraries offer it only for a message, which they hash themselves. */
function pssBlock(digest: Uint8Array, salt: Uint8Array, hash: Hash, { n, length }: PublicNumbers): Uint8Array {
  const bits = bitLen(n) - 1
  const seed = HASHES[hash](concat([new Uint8Array(8), digest, salt]))
  const zeros = new Uint8Array(Math.ceil(bits / 8) - seed.length - salt.length - 2)
  const encoded = concat([masked(concat([zeros, Uint8Array.of(1), salt]), seed, hash), seed, Uint8Array.of(0xbc)])
  return numberToBytesBE(BigInt.asUintN(bits, bytesToNumberBE(encoded)), length)
}

/** The bytes where a PSS block has its salt. Whether it is such a block shows when it is encoded again with them. */
function saltIn(block: Uint8Array, { hash, saltLength }: SignatureParameters, { n }: PublicNumbers): Uint8Array {
  const encoded = block.subarray(-Math.ceil((bitLen(n) - 1) / 8))
  const seedStart = encoded.length - HASHES[hash].outputLen - 1
  return masked(encoded.subarray(0, seedStart), encoded.subarray(seedStart, -1), hash).subarray(seedStart - saltLength)
}

/** XOR with the MGF1 mask of `seed`. A second call removes it. */
function masked(data: Uint8Array, seed: Uint8Array, hash: Hash): Uint8Array {
  const mask = mgf1(HASHES[hash])(seed, { dkLen: data.length })
  return data.map((byte, index) => byte ^ (mask[index] as number))
}

/** 00 01, then FF up to 00 and the DigestInfo. */
function pkcs1Block(digest: Uint8Array, hash: Hash, { length }: PublicNumbers): Uint8Array {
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
  const { padding, hash, saltLength } = parameters
  const numbers = publicNumbers(publicKey)
  const block =
    padding === 'pss' ? pssBlock(digest, randomBytes(saltLength), hash, numbers) : pkcs1Block(digest, hash, numbers)
  const signature = privateOperation(block, privateKey)
  // A fault in one of the two CRT exponentiations gives a signature that reveals the primes.
  ensure(verifyDigest(digest, signature, parameters, publicKey))
  return signature
}

/** Compares the signed block with the one that the digest must give, so that no padding is parsed. */
export function verifyDigest(
  digest: Uint8Array,
  signature: Uint8Array,
  parameters: SignatureParameters,
  publicKey: Uint8Array,
): boolean {
  const numbers = publicNumbers(publicKey)
  if (!isBlock(signature, numbers)) return false
  const block = numberToBytesBE(pow(bytesToNumberBE(signature), numbers.e, numbers.n), numbers.length)
  if (parameters.padding !== 'pss') return equalBytes(block, pkcs1Block(digest, parameters.hash, numbers))
  return equalBytes(block, pssBlock(digest, saltIn(block, parameters, numbers), parameters.hash, numbers))
}
