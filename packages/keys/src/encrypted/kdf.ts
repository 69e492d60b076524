// The key derivations of PKCS#5, PKCS#12 and OpenSSL, and the limits on their cost.
import { type Bytes, ErafError } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { concat, toBytes } from '@eraf/core/utils'
import { md5, sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2Async } from '@noble/hashes/pbkdf2.js'
import { scryptAsync } from '@noble/hashes/scrypt.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import type { CHash } from '@noble/hashes/utils.js'
import { copyBytes, zero } from '../buffers.js'
import { costTooHigh, ensure, invalidArgument, unsupported } from '../errors.js'
import { once } from '../once.js'
import type { OnProgress } from './passphrase.js'

export const MAX_PBKDF2_ITERATIONS = 10_000_000
/** For PBKDF1 and the PKCS#12 derivation, which block the thread. */
export const MAX_LEGACY_ITERATIONS = 1_000_000
/** Edge workers refuse more iterations of PBKDF2 than this. */
const EDGE_ITERATIONS = 100_000
const MAX_SCRYPT_MEMORY = 256 * 2 ** 20
const MAX_SCRYPT_WORK = 2 ** 23

const HASHES = new Map<string, CHash>([
  ['SHA-1', sha1],
  ['SHA-224', sha224],
  ['SHA-256', sha256],
  ['SHA-384', sha384],
  ['SHA-512', sha512],
])

function hashByName(name: string): CHash {
  const hash = HASHES.get(String(name).replace(/^sha-?/i, 'SHA-'))
  if (!hash) throw unsupported('The file uses an unknown hash.', 'Export it again with SHA-256.')
  return hash
}

export function checkIterations(iterations: number, limit: number): void {
  if (iterations > limit) throw costTooHigh(`${limit.toLocaleString('en')} iterations`)
  ensure(inRange(iterations, 1, limit))
}

export function checkScryptCost(N: number, r: number, p: number): void {
  // Each of the r × p blocks takes time even when N is small, so N counts as at least 64.
  if (128 * r * Math.max(N, p) > MAX_SCRYPT_MEMORY || Math.max(N, 64) * r * p > MAX_SCRYPT_WORK) {
    throw costTooHigh('256 MiB and 8,388,608 for N × r × p')
  }
  ensure(N >= 2 && (N & (N - 1)) === 0 && r >= 1 && p >= 1)
}

/** PBKDF2 with a hash from `SHA-1` to `SHA-512`, on WebCrypto where that can do it. The caller limits the cost. */
export async function pbkdf2(
  hash: string,
  password: Uint8Array,
  salt: Uint8Array,
  iterations: number,
  length: number,
): Promise<Uint8Array> {
  const onWebCrypto = crypto.subtle && hash !== 'SHA-224' && (iterations <= EDGE_ITERATIONS || (await isUncapped()))
  if (onWebCrypto) return webPbkdf2(password, { hash, salt: salt as Bytes, iterations }, length)
  return pbkdf2Async(hashByName(hash), password, salt, { c: iterations, dkLen: length })
}

/** No runtime states its cap on iterations, so it is probed once. */
const isUncapped = once(() => {
  const zeros = new Uint8Array(16)
  return webPbkdf2(zeros, { hash: 'SHA-256', salt: zeros, iterations: EDGE_ITERATIONS + 1 }, 32).catch(() => false)
})

async function webPbkdf2(password: Uint8Array, cost: Omit<Pbkdf2Params, 'name'>, length: number): Promise<Uint8Array> {
  const base = await crypto.subtle.importKey('raw', password as Bytes, 'PBKDF2', false, ['deriveBits'])
  return new Uint8Array(await crypto.subtle.deriveBits({ name: 'PBKDF2', ...cost }, base, length * 8))
}

/**
 * scrypt. The caller limits the cost. It is JavaScript on Node too: the scrypt of node:crypto saves a third at most,
 * reports no progress, and refuses r = 1 with a large N.
 */
export function scrypt(
  password: Uint8Array,
  salt: Uint8Array,
  { N, r, p }: { N: number; r: number; p: number },
  length: number,
  onProgress?: OnProgress,
): Promise<Uint8Array> {
  // `asyncTick` is how many milliseconds it runs before the event loop gets a turn.
  const settings = { N, r, p, dkLen: length, onProgress, maxmem: Number.MAX_SAFE_INTEGER, asyncTick: 50 }
  return scryptAsync(password, salt, settings).catch((error: unknown) => {
    if (!(error instanceof RangeError)) throw error
    const reason = `This runtime cannot allocate the ${Math.ceil((N * r) / 8192)} MiB that scrypt needs.`
    throw new ErafError('cost_too_high', reason, 'Run it where there is more memory.')
  })
}

/** PBKDF1 (RFC 8018, section 5.1). */
export function pbkdf1(hash: 'MD5' | 'SHA-1', password: Uint8Array, salt: Uint8Array, iterations: number): Uint8Array {
  return hashRepeatedly(hash === 'MD5' ? md5 : sha1, [password, salt], iterations)
}

/** 32 bytes of OpenSSL's EVP_BytesToKey, with MD5 and one round. */
export function bytesToKey(password: Uint8Array, salt: Uint8Array): Uint8Array {
  const first = hashRepeatedly(md5, [password, salt], 1)
  const second = hashRepeatedly(md5, [first, password, salt], 1)
  const key = concat([first, second])
  zero(first, second)
  return key
}

/** Each round overwrites the one before, so that no intermediate value is left in memory. */
function hashRepeatedly(hash: CHash, input: Uint8Array[], rounds: number): Uint8Array {
  const state = hash.create()
  for (const piece of input) state.update(piece)
  const digest = state.digest()
  for (let i = 1; i < rounds; i++) hash.create().update(digest).digestInto(digest)
  return digest
}

/** A passphrase as PKCS#12 encodes it: UTF-16BE, with a terminator. */
export function pkcs12Password(text: string): Bytes {
  const view = new DataView(new ArrayBuffer(2 * text.length + 2))
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i))
  return new Uint8Array(view.buffer)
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
  checkIterations(iterations, MAX_LEGACY_ITERATIONS)
  if (!inRange(length, 1, 128)) throw invalidArgument('The key length is out of range.', 'Ask for 1 to 128 bytes.')
  const { blockLen, outputLen } = hash
  const repeatToBlocks = (bytes: Uint8Array): Bytes =>
    new Uint8Array(Math.ceil(bytes.length / blockLen) * blockLen).map((_, i) => bytes[i % bytes.length] as number)

  const password = typeof passphrase === 'string' ? pkcs12Password(passphrase) : copyBytes(passphrase, 'The passphrase')
  const repeated = repeatToBlocks(password)
  const input = concat([repeatToBlocks(toBytes(salt, 'The salt')), repeated])
  const output = new Uint8Array(length)
  for (let at = 0; at < length; at += outputLen) {
    const digest = hashRepeatedly(hash, [new Uint8Array(blockLen).fill(purposeId), input], iterations)
    output.set(digest.subarray(0, length - at), at)
    // Each block of the input becomes itself plus the repeated digest plus one.
    for (let block = 0; block < input.length; block += blockLen) {
      for (let i = blockLen - 1, carry = 1; i >= 0; i--, carry >>= 8) {
        carry += (input[block + i] as number) + (digest[i % outputLen] as number)
        input[block + i] = carry
      }
    }
    digest.fill(0)
  }
  zero(password, repeated, input)
  return output
}
