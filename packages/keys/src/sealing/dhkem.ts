// DHKEM (RFC 9180, section 4.1), over any function that agrees on a secret.
import type { ErafError, MaybePromise } from '@eraf/core'
import { uint } from '@eraf/core/internal'
import { concat, utf8 } from '@eraf/core/utils'
import { hkdf } from '@noble/hashes/hkdf.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { zero } from '../buffers.js'
import { invalidKey, orElse, orThrow } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { Exchange } from '../runtime/backend.js'

type Agree = (share: Uint8Array) => MaybePromise<Uint8Array | null>

const VERSION_LABEL = utf8('HPKE-v1KEM')
const EXTRACT_LABEL = utf8('eae_prk')
const EXPAND_LABEL = utf8('shared_secret')
const LONGER_HASHES = { [BUILT_IN.p384.id]: sha384, [BUILT_IN.p521.id]: sha512 }

/** ExtractAndExpand, which is HKDF with labels before the secret and the info. It zeroes `shared`. */
function sharedSecret(kemId: number, { share, shared }: Exchange, recipient: Uint8Array): Uint8Array {
  const hash = LONGER_HASHES[kemId] ?? sha256
  const suite = [VERSION_LABEL, uint(kemId, 2)]
  const input = concat([...suite, EXTRACT_LABEL, shared])
  const info = concat([uint(hash.outputLen, 2), ...suite, EXPAND_LABEL, share, recipient])
  const secret = hkdf(hash, input, undefined, info, hash.outputLen)
  zero(input, shared)
  return secret
}

/** A low-order X25519 share gives all zeros whatever the key (RFC 7748, section 6.1). Not every runtime checks. */
export function isAllZero(shared: Uint8Array): boolean {
  return shared.reduce((any, byte) => any | byte, 0) === 0
}

export function weakShare(): ErafError {
  return invalidKey(
    'The public key is weak: its point has low order, so anyone could compute the secret.',
    'Ask for another key.',
  )
}

export async function encapsulate(
  kemId: number,
  recipient: Uint8Array,
  exchange: () => MaybePromise<Exchange>,
): Promise<{ secret: Uint8Array; params: Uint8Array }> {
  // Most implementations throw for a low-order point, and the others return zeros.
  const ephemeral = await orThrow(exchange, weakShare)
  if (isAllZero(ephemeral.shared)) throw weakShare()
  return { secret: sharedSecret(kemId, ephemeral, recipient), params: new Uint8Array(ephemeral.share) }
}

/** A local `agree` throws only for a share that is not a valid point, which means that the slot is not for this key. */
export function orNull(agree: Agree): Agree {
  return (share) => orElse(() => agree(share), null)
}

/** `agree` returns `null` for a share that is not a valid point. Its errors reach the caller. */
export async function decapsulate(
  kemId: number,
  recipient: Uint8Array,
  params: Uint8Array,
  agree: Agree,
): Promise<Uint8Array | null> {
  const share = new Uint8Array(params)
  // Runtimes also take compressed and hybrid points, which the format does not.
  if (share.length !== recipient.length || (share.length > 32 && share[0] !== 4)) return null
  const shared = await agree(share)
  return shared && !isAllZero(shared) ? sharedSecret(kemId, { share, shared }, recipient) : null
}
