// DHKEM (RFC 9180, section 4.1), over any function that agrees on a secret.
import type { MaybePromise } from '@eraf/core'
import { concat, hkdf as hkdfSha256, utf8 } from '@eraf/core/utils'
import { hkdf } from '@noble/hashes/hkdf.js'
import { sha384, sha512 } from '@noble/hashes/sha2.js'
import { invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { Agree, PrivateOperations, PublicOperations } from '../model/key-type.js'
import type { Exchange } from '../runtime/operations.js'

const NO_SALT = new Uint8Array(0)
const VERSION_LABEL = /* @__PURE__ */ utf8('HPKE-v1KEM')
const EXTRACT_LABEL = /* @__PURE__ */ utf8('eae_prk')
const EXPAND_LABEL = /* @__PURE__ */ utf8('shared_secret')

/** ExtractAndExpand, which is HKDF with labels before the secret and the info. It zeroes `shared`. */
function sharedSecret(kemId: number, shared: Uint8Array, share: Uint8Array, recipient: Uint8Array): Uint8Array {
  const hash = kemId === BUILT_IN.p384.id ? sha384 : kemId === BUILT_IN.p521.id ? sha512 : undefined
  const length = hash?.outputLen ?? 32
  const suite = [VERSION_LABEL, Uint8Array.of(kemId >> 8, kemId)]
  const input = concat([...suite, EXTRACT_LABEL, shared])
  const info = [Uint8Array.of(0, length), ...suite, EXPAND_LABEL, share, recipient]
  const secret = hash ? hkdf(hash, input, NO_SALT, concat(info), length) : hkdfSha256(input, NO_SALT, info, length)
  input.fill(0)
  shared.fill(0)
  return secret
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
  ephemeral: () => Promise<Exchange>,
): PublicOperations['encapsulate'] {
  return async () => {
    // Most implementations throw at a weak point, and the others give zeros.
    const { share, shared } = await ephemeral().catch(() => {
      throw weakShare()
    })
    if (!isContributory(shared)) throw weakShare()
    return { secret: sharedSecret(kemId, shared, share, recipient), params: new Uint8Array(share) }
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
  return async (params) => {
    const share = new Uint8Array(params)
    // Runtimes also take compressed and hybrid points, which the format does not.
    if (share.length !== recipient.length || (share.length > 32 && share[0] !== 4)) return null
    const shared = await agree(share)
    return shared && isContributory(shared) ? sharedSecret(kemId, shared, share, recipient) : null
  }
}
