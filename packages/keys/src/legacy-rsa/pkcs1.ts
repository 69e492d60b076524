// RSAES-PKCS1-v1_5 (RFC 8017, section 7.2). Whoever can tell bad padding from good can decrypt and sign with the key.
import type { Bytes, BytesOrText } from '@eraf/core'
import { readUint } from '@eraf/core/internal'
import { hkdf, toBytes, utf8 } from '@eraf/core/utils'
import { PKCS1_KEM } from 'micro-rsa-dsa-dh/rsa.js'
import { zeroingNow } from '../buffers.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { decryptBlock, numbersOf, plaintextOf } from './block.js'

/** 00 02, eight bytes or more that are not zero, and 00. */
const OVERHEAD = 11

/** What `decryptPkcs1` gives. */
export interface Pkcs1Plaintext {
  /** After bad padding, a substitute that looks random and is the same for the same key and ciphertext. */
  plaintext: Bytes
  /** Whether the padding was good. The sender must never learn this, not even from the time of an answer. */
  valid: boolean
}

/** Encrypts one block with PKCS#1 v1.5 padding. */
export function encryptPkcs1(plaintext: BytesOrText, key: PublicKey): Bytes {
  const numbers = numbersOf(key)
  return new Uint8Array(PKCS1_KEM.encrypt(numbers, plaintextOf(plaintext, numbers.length - OVERHEAD)))
}

/** Decrypts one block, and never throws for the ciphertext: go on with the result until something authenticates it. */
export function decryptPkcs1(ciphertext: Uint8Array, key: PrivateKey): Pkcs1Plaintext {
  return zeroingNow(decryptBlock(ciphertext, key), (block) => {
    // The substitute is derived, since a random one would differ when a ciphertext is sent twice.
    const salt = toBytes(ciphertext, 'The ciphertext')
    const substitute = zeroingNow(key.toRaw(), (der) => hkdf(der, salt, [utf8('eraf pkcs1 substitute')], block.length))
    return zeroingNow(substitute, () => unpad(block, substitute))
  })
}

/** No branch and no index depends on the block, up to the length of the result, which a substitute has too. */
function unpad(block: Uint8Array, substitute: Uint8Array): Pkcs1Plaintext {
  // The substitute's first bytes are where padding would be, so they are free to choose its length.
  const substituteStart = OVERHEAD + (readUint(substitute, 0, 4) % (block.length - OVERHEAD + 1))
  const at = (index: number): number => block[index] as number
  const maskIfZero = (value: number): number => (value - 1) >> 31
  let start = 0
  for (let i = 2; i < block.length; i++) start |= (i + 1) & maskIfZero(at(i)) & maskIfZero(start)
  const bad = ~maskIfZero(at(0) | (at(1) ^ 2)) | ((start - OVERHEAD) >> 31)
  for (let i = 0; i < block.length; i++) block[i] = (at(i) & ~bad) | ((substitute[i] as number) & bad)
  return { plaintext: new Uint8Array(block.subarray((start & ~bad) | (substituteStart & bad))), valid: bad === 0 }
}
