// The ADK proof: TOTP (RFC 6238) with SHA-1, steps of a minute and nine digits. It filters floods, and proves nothing.
import { invalidArgument } from '@eraf/core/internal'
import { randomBytes } from '@eraf/core/utils'
import { hmac } from '@noble/hashes/hmac.js'
import { sha1 } from '@noble/hashes/legacy.js'
import { base32nopad } from '@scure/base'
import { readUint, secondsOf, writeUint } from './wire/integers.js'

const SECRET_LENGTH = 4
const STEP_SECONDS = 60

/** Seven characters of base32, or the four bytes. */
export type AdkSecret = string | Uint8Array

function secretBytes(secret: AdkSecret): Uint8Array {
  try {
    const bytes = typeof secret === 'string' ? base32nopad.decode(secret.trim().toUpperCase()) : secret
    if (bytes instanceof Uint8Array && bytes.length === SECRET_LENGTH) return bytes
  } catch {
    // The decoder's own message quotes the secret.
  }
  throw invalidArgument('The ADK secret is not valid.', 'Give its seven characters, or use generateAdkSecret.')
}

/** A new secret, as OpenSPA's configuration holds it. */
export function generateAdkSecret(): string {
  return base32nopad.encode(randomBytes(SECRET_LENGTH))
}

/** The number that requests carry during the minute of `at`, which is now by default. */
export function adkProof(secret: AdkSecret, at?: Date): number {
  const digest = hmac(sha1, secretBytes(secret), writeUint(Math.floor(secondsOf(at, 'at') / STEP_SECONDS), 8))
  const offset = (digest.at(-1) as number) % 16
  return (readUint(digest.subarray(offset, offset + 4)) % 2 ** 31) % 1e9
}
