// The key derivations of PKCS#5 and PKCS#12, and what they may cost.

import { type Bytes, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2Async } from '@noble/hashes/pbkdf2.js'
import { scryptAsync } from '@noble/hashes/scrypt.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import type { CHash } from '@noble/hashes/utils.js'
import { costTooHigh, damagedKey, invalidArgument, unsupported } from '../errors.js'
import { once } from '../runtime/lazy.js'
import type { OnProgress } from './passphrase.js'

export const MAX_PBKDF2_ITERATIONS = 10_000_000
const EDGE_ITERATIONS = 100_000
const MAX_PKCS12_ITERATIONS = 1_000_000
const MAX_SCRYPT_MEMORY = 256 * 2 ** 20
const MAX_SCRYPT_WORK = 2 ** 23
const MAX_PKCS12_LENGTH = 128
/** How long scrypt runs before it lets the event loop have a turn. */
const MILLISECONDS_PER_TURN = 50

const HASHES = new Map<string, CHash>([
  ['SHA-1', sha1],
  ['SHA-224', sha224],
  ['SHA-256', sha256],
  ['SHA-384', sha384],
  ['SHA-512', sha512],
])

/** Derives a key from a passphrase's bytes, once the cost has been checked. */
export type Derive = (passphrase: Uint8Array, length: number, onProgress?: OnProgress) => Promise<Uint8Array>

function hashByName(name: string): CHash {
  const hash = HASHES.get(String(name).replace(/^sha-?/i, 'SHA-'))
  if (!hash) throw unsupported('The file uses an unknown hash.', 'Export it again with SHA-256.')
  return hash
}

function checkIterations(iterations: number, limit: number): void {
  if (iterations > limit) throw costTooHigh(`${limit.toLocaleString('en')} iterations`)
  if (!Number.isInteger(iterations) || iterations < 1) throw damagedKey()
}

export function pbkdf2(hash: string, salt: Uint8Array, iterations: number): Derive {
  checkIterations(iterations, MAX_PBKDF2_ITERATIONS)
  return async (passphrase, length, onProgress) => {
    onProgress?.(0)
    const key = (await runtimeHas(hash, iterations))
      ? await webPbkdf2(hash, passphrase, salt, iterations, length)
      : await pbkdf2Async(hashByName(hash), passphrase, salt, { c: iterations, dkLen: length })
    onProgress?.(1)
    return key
  }
}

/** WebCrypto lacks SHA-224, and edge workers cap the iterations. No runtime states its cap, so it is probed once. */
async function runtimeHas(hash: string, iterations: number): Promise<boolean> {
  return Boolean(crypto.subtle) && hash !== 'SHA-224' && (iterations <= EDGE_ITERATIONS || isUncapped())
}

const isUncapped = /* @__PURE__ */ once(() =>
  webPbkdf2('SHA-256', new Uint8Array(16), new Uint8Array(16), EDGE_ITERATIONS + 1, 32).then(Boolean, () => false),
)

async function webPbkdf2(
  hash: string,
  passphrase: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Promise<Uint8Array> {
  const base = await crypto.subtle.importKey('raw', passphrase as Bytes, 'PBKDF2', false, ['deriveBits'])
  const algorithm = { name: 'PBKDF2', hash, salt: salt as Bytes, iterations }
  return new Uint8Array(await crypto.subtle.deriveBits(algorithm, base, length * 8))
}

/** PBKDF1 (RFC 8018 section 5.1). It runs in JavaScript, and so has the limit of PKCS#12's derivation. */
export function pbkdf1(hashName: 'MD5' | 'SHA-1', salt: Uint8Array, iterations: number): Derive {
  checkPkcs12Iterations(iterations)
  return async (passphrase, length, onProgress) => {
    onProgress?.(0)
    const digest = iterate(hashName === 'MD5' ? md5 : sha1, concat([passphrase, salt]), iterations)
    onProgress?.(1)
    return digest.fill(0, length).subarray(0, length)
  }
}

/** The hash of the hash, and so on, at least once. Zeroes `input`, and each step overwrites the one before. */
function iterate(hash: CHash, input: Uint8Array, times: number): Uint8Array {
  const digest = hash(input)
  input.fill(0)
  for (let i = 1; i < times; i++) hash.create().update(digest).digestInto(digest)
  return digest
}

export function scrypt(salt: Uint8Array, N: number, r: number, p: number): Derive {
  // Each of the r × p blocks takes time also when N is small, so N counts as at least 64.
  if (128 * r * Math.max(N, p) > MAX_SCRYPT_MEMORY || Math.max(N, 64) * r * p > MAX_SCRYPT_WORK) {
    throw costTooHigh('256 MiB and 8,388,608 for N × r × p')
  }
  if (N < 2 || (N & (N - 1)) !== 0 || r < 1 || p < 1) throw damagedKey()
  return uncheckedScrypt(salt, N, r, p)
}

/**
 * For a caller that has checked the cost itself. It is JavaScript on Node too: the scrypt of node:crypto saves
 * a third at most, reports no progress, and refuses r = 1 with a large N.
 */
export function uncheckedScrypt(salt: Uint8Array, N: number, r: number, p: number): Derive {
  const settings = { N, r, p, maxmem: Number.MAX_SAFE_INTEGER, asyncTick: MILLISECONDS_PER_TURN }
  return (passphrase, dkLen, onProgress) =>
    scryptAsync(passphrase, salt, { ...settings, dkLen, onProgress }).catch((error: unknown) => {
      if (!(error instanceof RangeError)) throw error
      const reason = `This runtime cannot spare the ${Math.ceil((N * r) / 8192)} MiB that scrypt needs.`
      throw new ErafError('cost_too_high', reason, 'Run it where there is more memory.')
    })
}

export function checkPkcs12Iterations(iterations: number): void {
  checkIterations(iterations, MAX_PKCS12_ITERATIONS)
}

/** UTF-16BE with a terminator. */
function bmpString(text: string): Bytes {
  const bytes = new Uint8Array(2 * text.length + 2)
  const view = new DataView(bytes.buffer)
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i))
  return bytes
}

/** The bytes repeated up to a whole number of blocks. */
function fillBlocks(bytes: Uint8Array, blockLength: number): Bytes {
  const length = Math.ceil(bytes.length / blockLength) * blockLength
  return new Uint8Array(length).map((_, i) => bytes[i % bytes.length] as number)
}

/**
 * The key derivation of PKCS#12 (RFC 7292, appendix B.2), with a hash from `SHA-1` to `SHA-512`. `purposeId` is 1 for
 * a key, 2 for an IV and 3 for a MAC key. A passphrase in bytes is used as it is, and text as a terminated BMPString.
 */
export function pkcs12Kdf(
  hashName: string,
  passphrase: string | Uint8Array,
  salt: Uint8Array,
  iterations: number,
  purposeId: number,
  length: number,
): Bytes {
  const hash = hashByName(hashName)
  checkPkcs12Iterations(iterations)
  if (!Number.isInteger(length) || length < 1 || length > MAX_PKCS12_LENGTH) {
    throw invalidArgument('This is not a length for a key.', 'Ask for 1 to 128 bytes.')
  }
  const { blockLen, outputLen } = hash
  const encoded =
    typeof passphrase === 'string' ? bmpString(passphrase) : new Uint8Array(toBytes(passphrase, 'The passphrase'))
  const repeated = fillBlocks(encoded, blockLen)
  const purpose = new Uint8Array(blockLen).fill(purposeId)
  const input = concat([purpose, fillBlocks(toBytes(salt, 'The salt'), blockLen), repeated])
  const output = new Uint8Array(length)
  for (let at = 0; at < length; at += outputLen) {
    const digest = iterate(hash, input.slice(), iterations)
    output.set(digest.subarray(0, length - at), at)
    // Each block after the purpose becomes itself plus the repeated digest plus one.
    for (let block = blockLen; block < input.length; block += blockLen) {
      for (let i = blockLen - 1, carry = 1; i >= 0; i--, carry >>= 8) {
        carry += (input[block + i] as number) + (digest[i % outputLen] as number)
        input[block + i] = carry
      }
    }
    digest.fill(0)
  }
  for (const scratch of [encoded, repeated, input]) scratch.fill(0)
  return output
}
