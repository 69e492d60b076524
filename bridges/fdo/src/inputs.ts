import { type Bytes, ErafError } from '@eraf/core'
import { boundedCopy, invalidArgument } from '@eraf/core/internal'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import type { Suite } from './suites/suite.js'

const LIMITS = { parameter: 16 * 1024, state: 64 * 1024, plaintext: 2 ** 20, message: 2 ** 20 + 1024 }

/** A copy of an input, which is within its limit. */
export function copyOf(what: keyof typeof LIMITS, input: Uint8Array): Bytes {
  // Text here is hex or base64 that someone forgot to decode.
  if (typeof input === 'string') throw invalidArgument(`The ${what} is text.`, 'Pass its bytes.')
  return boundedCopy(input, `The ${what}`, LIMITS[what])
}

/** Refuses an owner's key that is missing or not RSA, where the suite uses one. */
export function checkOwnerKey(suite: Suite, key: PrivateKey | PublicKey | undefined, option: string): void {
  if (!suite.usesOwnerKey || key?.type === 'rsa') return
  const reason = `${suite.name} needs the owner's RSA key, and ${key ? `this one is ${key.type}` : 'none was given'}.`
  throw new ErafError('invalid_key', reason, `Pass it as ${option}, or choose another suite with suitesFor.`)
}
