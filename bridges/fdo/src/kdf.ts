import type { Bytes } from '@eraf/core'
import { inRange, invalidArgument, uint } from '@eraf/core/internal'
import { checkOptions, concat, toBytes, utf8 } from '@eraf/core/utils'
import { hmac } from '@noble/hashes/hmac.js'
import { sha256, sha384 } from '@noble/hashes/sha2.js'

/** The hash of the KDF and of a MAC. */
export type HashName = 'SHA-256' | 'SHA-384'

/** What the KDF is given. */
export interface KdfInput {
  hash: HashName
  /** ShSe, the shared secret. */
  secret: Uint8Array
  /** Empty by default. */
  contextRand?: Uint8Array | undefined
  /** The length of the result, a multiple of 8. */
  bits: number
}

const LABEL = utf8('FIDO-KDF\0AutomaticOnboardTunnel')
/** The counter has one byte, so there are at most 255 blocks. */
const MAX_BITS = 255 * 256

export function mac(hash: HashName, key: Uint8Array, message: Uint8Array): Uint8Array {
  if (hash === 'SHA-256') return hmac(sha256, key, message)
  if (hash === 'SHA-384') return hmac(sha384, key, message)
  throw invalidArgument('The hash is unknown.', 'Use SHA-256 or SHA-384.')
}

/** FDO's key derivation: NIST SP 800-108 in counter mode, with HMAC. */
export function kdf(input: KdfInput): Bytes {
  checkOptions(input, ['hash', 'secret', 'contextRand', 'bits'])
  const { hash, secret, contextRand = new Uint8Array(0), bits } = input
  if (!inRange(bits, 8, MAX_BITS) || bits % 8 !== 0) {
    throw invalidArgument('The length is not valid.', `Give bits as a multiple of 8, up to ${MAX_BITS}.`)
  }
  const key = toBytes(secret, 'The secret')
  const rest = concat([LABEL, toBytes(contextRand, 'contextRand'), uint(bits, 2)])
  const output = new Uint8Array(bits / 8)
  for (let counter = 1, at = 0; at < output.length; counter++) {
    const block = mac(hash, key, concat([Uint8Array.of(counter), rest]))
    output.set(block.subarray(0, output.length - at), at)
    at += block.length
    block.fill(0)
  }
  return output
}
