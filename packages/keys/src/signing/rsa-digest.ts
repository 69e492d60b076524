// RSA over a digest (RFC 8017, section 8), which no runtime offers. Loaded only when it is needed.
import { equalBytes } from '@eraf/core/utils'
import { pow } from '@noble/curves/abstract/modular.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { mgf1, PSS } from 'micro-rsa-dsa-dh/rsa.js'
import { rawDecrypt } from '#raw-rsa'
import { element, octets, oid, sequence, TAG } from '../der/index.js'
import { damagedKey, invalidArgument } from '../errors.js'
import { isCiphertext, type PublicNumbers, publicNumbers } from '../legacy-rsa/numbers.js'
import type { SignatureParameters } from '../model/key-type.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'

const HASHES = { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }
const LAST_ARCS = { 'SHA-256': 1, 'SHA-384': 2, 'SHA-512': 3 }

/** For one use: the library first hashes the message, and here that is the digest already. */
function pss({ hash, saltLength }: SignatureParameters): ReturnType<typeof PSS> {
  const real = HASHES[hash]
  let calls = 0
  const skippingFirst = (input: Uint8Array): Uint8Array => (calls++ === 0 ? input : real(input))
  return PSS(Object.assign(skippingFirst, real), mgf1(real), saltLength)
}

/** 00 01, then FF up to 00 and the DigestInfo. */
function pkcs1Block(digest: Uint8Array, { hash }: SignatureParameters, length: number): Uint8Array {
  const info = sequence(sequence(oid(`2.16.840.1.101.3.4.2.${LAST_ARCS[hash]}`), element(TAG.NULL)), octets(digest))
  const block = new Uint8Array(length).fill(0xff, 2, -info.length - 1)
  block[1] = 1
  block.set(info, length - info.length)
  return block
}

function pssBlock(digest: Uint8Array, parameters: SignatureParameters, { n, length }: PublicNumbers): Uint8Array {
  try {
    // With the exponent 1, the library only pads.
    return numberToBytesBE(bytesToNumberBE(pss(parameters).sign({ n, d: 1n }, digest)), length)
  } catch {
    throw invalidArgument('The salt is too long for this key.', 'Leave saltLength out.')
  }
}

export function signRsaDigest(digest: Uint8Array, key: PrivateKey, parameters: SignatureParameters): Uint8Array {
  const numbers = publicNumbers(key.publicKey)
  const block =
    parameters.padding === 'pss'
      ? pssBlock(digest, parameters, numbers)
      : pkcs1Block(digest, parameters, numbers.length)
  const signature = rawDecrypt(block, key)
  // A signature with a fault in one half would give the primes away.
  if (!verifyRsaDigest(digest, signature, key.publicKey, parameters)) throw damagedKey()
  return signature
}

export function verifyRsaDigest(
  digest: Uint8Array,
  signature: Uint8Array,
  key: PublicKey,
  parameters: SignatureParameters,
): boolean {
  const numbers = publicNumbers(key)
  if (!isCiphertext(signature, numbers)) return false
  if (parameters.padding === 'pkcs1') {
    const block = numberToBytesBE(pow(bytesToNumberBE(signature), numbers.e, numbers.n), numbers.length)
    return equalBytes(block, pkcs1Block(digest, parameters, numbers.length))
  }
  try {
    return pss(parameters).verify(numbers, digest, signature)
  } catch {
    return false
  }
}
