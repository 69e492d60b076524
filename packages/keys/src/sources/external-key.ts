// A PrivateKey whose secret is somewhere else: in a token, an agent or a key management service.
import { checkOptions } from '@eraf/core/utils'
import { invalidArgument, invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType, PrivateOperations, Sign } from '../model/key-type.js'
import { type PrivateKey, wrapPrivateKey } from '../model/private-key.js'
import { PublicKey, partsOf } from '../model/public-key.js'
import { remoteDecapsulator } from '../sealing/dhkem.js'
import { rsaDecapsulator } from '../sealing/rsa-kem.js'

/** What the holder of a key does for it. Give those that it can do. Their errors reach the caller. */
export type ExternalOperations = Partial<
  Pick<PrivateOperations, 'sign' | 'signDigest' | 'agree' | 'decrypt' | 'decapsulate' | 'wipe'>
>

const OPERATIONS = ['sign', 'signDigest', 'agree', 'decrypt', 'decapsulate', 'wipe'] as const

/**
 * An ordinary `PrivateKey` that cannot be exported. It opens containers with `agree` if it is on a built-in curve, with
 * `decrypt` if it is RSA, and otherwise with `decapsulate`. Pass `remote` if they call a service: each signature of `sign`
 * is then verified before it is used.
 */
export function externalKey(
  publicKey: PublicKey,
  external: ExternalOperations,
  options?: { remote?: boolean },
): PrivateKey {
  checkOptions(options, ['remote'])
  const given = OPERATIONS.filter((name) => external?.[name] !== undefined)
  if (
    !(publicKey instanceof PublicKey) ||
    !given.length ||
    given.some((name) => typeof external[name] !== 'function')
  ) {
    throw invalidArgument(
      'This is not a public key with the operations of its private half.',
      'Pass a PublicKey, and functions such as { sign, agree }.',
    )
  }
  const own: ExternalOperations = Object.fromEntries(given.map((name) => [name, external[name]?.bind(external)]))
  const sign = own.sign && options?.remote ? verifying(publicKey, own.sign) : own.sign
  const decapsulate = own.decapsulate ?? opening(publicKey, own)
  return wrapPrivateKey(
    publicKey,
    { ...own, sign, publicKey: publicKey.toRaw(), decapsulate },
    { remote: options?.remote },
  )
}

/** A service may replace the key behind a name at any time. */
function verifying(publicKey: PublicKey, sign: Sign): Sign {
  return async (message, parameters) => {
    const signature = await sign(message, parameters)
    if (await partsOf(publicKey).operations.verify?.(message, signature, parameters)) return signature
    throw invalidKey(
      'The signature from the service does not match its public key.',
      'Check whether the key was replaced or its alias was moved, and start again.',
    )
  }
}

function opening(publicKey: PublicKey, { agree, decrypt }: ExternalOperations): PrivateOperations['decapsulate'] {
  const { type, operations } = partsOf(publicKey)
  if (decrypt && operations.modulus) return rsaDecapsulator(operations.modulus.length, decrypt)
  if (agree && Object.hasOwn(BUILT_IN, type.name)) {
    const checked = async (share: Uint8Array): Promise<Uint8Array | null> =>
      (await isOnCurve(type, share)) ? agree(share) : null
    return remoteDecapsulator(publicKey.kind, operations.share?.() ?? operations.raw, checked)
  }
  return () => {
    throw invalidKey(`This ${type.name} key is held elsewhere, and cannot open a container.`, 'Use a key that can.')
  }
}

/** The share comes from a file, and a token that multiplies a point of another curve leaks its key. */
async function isOnCurve(type: KeyType, share: Uint8Array): Promise<boolean> {
  try {
    // Any 32 bytes are an X25519 share.
    if ((type.kind ?? type.id) !== BUILT_IN.x25519.id) await type.importPublic(share)
    return true
  } catch {
    return false
  }
}
