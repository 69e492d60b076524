// The keys of a secure channel: OPC 10000-6, section 6.7.5.
import type { Bytes } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { concat, toBytes } from '@eraf/core/utils'
import { hmac } from '@noble/hashes/hmac.js'
import { sha1 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { type Algorithms, lookUp, type Policy, type PolicyOptions } from './policies.js'

export const AES_BLOCK = 16

/** The keys that one side sends with. */
export interface DerivedKeys {
  signingKey: Bytes
  encryptingKey: Bytes
  iv: Bytes
}

export function mac({ hash }: Algorithms, key: Uint8Array, message: Uint8Array): Bytes {
  return new Uint8Array(hmac(hash === 'SHA-1' ? sha1 : sha256, key, message))
}

/** P_hash of RFC 5246, section 5, cut into the three keys. */
function expand(algorithms: Algorithms, secret: Uint8Array, seed: Uint8Array): DerivedKeys {
  const ivStart = algorithms.signingKeyLength + algorithms.aesKeyLength
  const output = new Uint8Array(ivStart + AES_BLOCK)
  for (let at = 0, chain = seed; at < output.length; ) {
    chain = mac(algorithms, secret, chain)
    const block = mac(algorithms, secret, concat([chain, seed]))
    output.set(block.subarray(0, output.length - at), at)
    at += block.length
    block.fill(0)
  }
  const keys = {
    signingKey: output.slice(0, algorithms.signingKeyLength),
    encryptingKey: output.slice(algorithms.signingKeyLength, ivStart),
    iv: output.slice(ivStart),
  }
  output.fill(0)
  return keys
}

/** The keys that we and the peer send with, for a stack that does its own symmetric cryptography. */
export function deriveKeys(
  policy: string | Policy,
  localNonce: Uint8Array,
  remoteNonce: Uint8Array,
  options?: PolicyOptions,
): { local: DerivedKeys; remote: DerivedKeys } {
  const { policy: chosen, algorithms } = lookUp(policy, options)
  if (!algorithms) throw invalidArgument('The policy None has no keys.', 'Use another policy.')
  const [own, peers] = [toBytes(localNonce, 'The local nonce'), toBytes(remoteNonce, 'The remote nonce')]
  for (const [side, { length }] of Object.entries({ local: own, remote: peers })) {
    if (length === chosen.nonceLength) continue
    const reason = `The ${side} nonce has ${length} bytes, and ${chosen.name} takes ${chosen.nonceLength}.`
    throw invalidArgument(reason, 'Make yours with createNonce, and answer BadNonceInvalid to a peer.')
  }
  return { local: expand(algorithms, peers, own), remote: expand(algorithms, own, peers) }
}
