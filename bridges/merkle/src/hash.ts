import type { Bytes, BytesOrText } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { blake2b } from '@noble/hashes/blake2.js'
import { sha256, sha512 } from '@noble/hashes/sha2.js'
import { sha3_256 } from '@noble/hashes/sha3.js'

/** The hashes that a tree can have. */
type HashName = 'SHA-256' | 'SHA-512' | 'SHA3-256' | 'BLAKE2b-256'

/** The caller always chooses the hash, and a proof never does. */
export interface HashOptions {
  /** `SHA-256` unless set. */
  hash?: HashName
}

export interface Hash {
  /** Its number in Go's `crypto` package. */
  id: number
  length: number
  create(): { update(bytes: Uint8Array): unknown; digest(): Uint8Array }
}

const HASHES: Record<HashName, Hash> = {
  'SHA-256': { id: 5, length: 32, create: () => sha256.create() },
  'SHA-512': { id: 7, length: 64, create: () => sha512.create() },
  'SHA3-256': { id: 11, length: 32, create: () => sha3_256.create() },
  'BLAKE2b-256': { id: 17, length: 32, create: () => blake2b.create({ dkLen: 32 }) },
}

/** The hash that the options name. `others` are the other options that the call takes. */
export function hashIn(options: HashOptions = {}, ...others: string[]): Hash {
  checkOptions(options, ['hash', ...others])
  const { hash = 'SHA-256' } = options
  if (Object.hasOwn(HASHES, hash)) return HASHES[hash]
  throw invalidArgument('There is no such hash.', `Use ${Object.keys(HASHES).join(', ')}.`)
}

export function digest(hash: Hash, ...parts: Uint8Array[]): Bytes {
  const state = hash.create()
  for (const part of parts) state.update(part)
  return state.digest() as Bytes
}

// RFC 6962, 2.1: the first byte keeps an item from passing for a pair of hashes.
export const leafHash = (hash: Hash, item: BytesOrText): Bytes =>
  digest(hash, Uint8Array.of(0), toBytes(item, 'An item'))
export const nodeHash = (hash: Hash, left: Uint8Array, right: Uint8Array): Bytes =>
  digest(hash, Uint8Array.of(1), left, right)

/** go-crpt's typed hash: the digest, with its first byte overwritten by Go's number for the hash. */
export function typedHash(message: BytesOrText, options?: HashOptions): Bytes {
  const hash = hashIn(options)
  return digest(hash, toBytes(message, 'The message')).fill(hash.id, 0, 1)
}
