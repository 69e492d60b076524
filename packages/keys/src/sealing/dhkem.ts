// DHKEM (RFC 9180, section 4.1), over any function that agrees on a secret.
import type { MaybePromise } from '@eraf/core'
import { concat, hmac as hmacSha256, utf8 } from '@eraf/core/utils'
import { hmac } from '@noble/hashes/hmac.js'
import { sha384, sha512 } from '@noble/hashes/sha2.js'
import { invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { Agree, PrivateOperations, PublicOperations } from '../model/key-type.js'
import { zeroing } from '../runtime/fallback.js'
import type { Ephemeral } from '../runtime/primitives.js'

const NO_SALT = new Uint8Array(0)

/** ExtractAndExpand. The secret is as long as the hash, so expanding is a single HMAC. */
function sharedSecret(kemId: number, recipient: Uint8Array): (shared: Uint8Array, share: Uint8Array) => Uint8Array {
  const hash = kemId === BUILT_IN.p384.id ? sha384 : kemId === BUILT_IN.p521.id ? sha512 : undefined
  const mac = (key: Uint8Array, parts: Uint8Array[]): Uint8Array => {
    if (!hash) return hmacSha256(key, parts)
    return parts.reduce((state, part) => state.update(part), hmac.create(hash, key)).digest()
  }
  const suite = concat([utf8('HPKE-v1KEM'), Uint8Array.of(kemId >> 8, kemId)])
  const extractLabel = concat([suite, utf8('eae_prk')])
  const expandLabel = concat([Uint8Array.of(0, hash?.outputLen ?? 32), suite, utf8('shared_secret')])
  const ending = concat([recipient, Uint8Array.of(1)])
  return (shared, share) => {
    const key = mac(NO_SALT, [extractLabel, shared])
    const secret = mac(key, [expandLabel, share, ending])
    shared.fill(0)
    key.fill(0)
    return secret
  }
}

/** A low-order X25519 share gives all zeros whatever the key (RFC 7748, section 6.1). Not every runtime checks. */
export function isContributory(shared: Uint8Array): boolean {
  let any = 0
  for (let i = 0; i < shared.length; i++) any |= shared[i] as number
  return any !== 0
}

export function weakShare(): ReturnType<typeof invalidKey> {
  return invalidKey('The public key is a weak point that would give a secret known to all.', 'Ask for another key.')
}

export function encapsulator(
  kemId: number,
  recipient: Uint8Array,
  ephemeral: Ephemeral,
): PublicOperations['encapsulate'] {
  // A key that only verifies never pays for the labels.
  let derive: ReturnType<typeof sharedSecret> | undefined
  return async () => {
    derive ??= sharedSecret(kemId, recipient)
    const { share, shared } = await ephemeral()
    if (!isContributory(shared)) throw weakShare()
    return { secret: derive(shared, share), params: new Uint8Array(share) }
  }
}

/** For an `agree` that runs here, and so throws only on a share that is no point. */
export function decapsulator(kemId: number, recipient: Uint8Array, agree: Agree): PrivateOperations['decapsulate'] {
  return remoteDecapsulator(kemId, recipient, async (share) => {
    try {
      return await agree(share)
    } catch {
      return null
    }
  })
}

/** For an `agree` whose errors mean "cannot tell", and which gives `null` for a share that is no point. */
export function remoteDecapsulator(
  kemId: number,
  recipient: Uint8Array,
  agree: (share: Uint8Array) => MaybePromise<Uint8Array | null>,
): PrivateOperations['decapsulate'] {
  let derive: ReturnType<typeof sharedSecret> | undefined
  return async (params) => {
    derive ??= sharedSecret(kemId, recipient)
    const share = new Uint8Array(params)
    // Runtimes also take compressed and hybrid points, which the format does not.
    if (share.length !== recipient.length || (share.length > 32 && share[0] !== 4)) return null
    const shared = await agree(share)
    return shared && isContributory(shared) ? derive(shared, share) : null
  }
}

/** The portable `Ephemeral`, from a curve of `@noble/curves`. */
export function ephemeralFrom(
  secret: () => Uint8Array,
  exchange: (secret: Uint8Array) => ReturnType<Ephemeral>,
): Ephemeral {
  return () =>
    zeroing(secret(), exchange).catch(() => {
      throw weakShare()
    })
}
