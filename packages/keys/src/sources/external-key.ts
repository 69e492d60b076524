// A PrivateKey whose secret is somewhere else: in a token, an agent or a key management service.
import { ifRefused } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { invalidArgument, invalidKey } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { PrivateOperations, PublicOperations, Sign } from '../model/key-type.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import * as dhkem from '../sealing/dhkem.js'
import * as rsaKem from '../sealing/rsa-kem.js'

/** The operations that a token or service performs. Give those that it supports. Their errors reach the caller. */
export type ExternalOperations = Partial<
  Pick<PrivateOperations, 'sign' | 'signDigest' | 'agree' | 'decrypt' | 'decapsulate' | 'wipe'>
>

const OPERATIONS = ['sign', 'signDigest', 'agree', 'decrypt', 'decapsulate', 'wipe'] as const

/**
 * An ordinary `PrivateKey` that cannot be exported. It opens containers with `agree` if it is on a built-in curve, with
 * `decrypt` if it is RSA, and otherwise with `decapsulate`. Pass `remote` if they call a service: each signature is
 * then verified before it is used.
 */
export function externalKey(
  publicKey: PublicKey,
  external: ExternalOperations,
  options?: { remote?: boolean },
): PrivateKey {
  checkOptions(options, ['remote'])
  const given = OPERATIONS.filter((name) => external?.[name] !== undefined)
  const areFunctions = given.length > 0 && given.every((name) => typeof external[name] === 'function')
  if (!(publicKey instanceof PublicKey) || !areFunctions) {
    throw invalidArgument(
      'This is not a public key with the operations of its private half.',
      'Pass a PublicKey, and functions such as { sign, agree }.',
    )
  }
  const bound: ExternalOperations = Object.fromEntries(given.map((name) => [name, external[name]?.bind(external)]))
  const { sign, signDigest, decapsulate = opening(publicKey, bound) } = bound
  const operations = { ...bound, publicKey: publicKey.toRaw(), decapsulate }
  if (options?.remote) {
    operations.sign = sign && verifying(sign, publicKey.operations, 'verify')
    operations.signDigest = signDigest && verifying(signDigest, publicKey.operations, 'verifyDigest')
  }
  return PrivateKey.fromOperations(publicKey, operations, options?.remote)
}

/** A service may replace the key behind a name at any time. */
function verifying(sign: Sign, verifier: PublicOperations, method: 'verify' | 'verifyDigest'): Sign {
  return async (input, parameters) => {
    const signature = await sign(input, parameters)
    if (await verifier[method]?.(input, signature, parameters)) return signature
    throw invalidKey(
      'The signature from the service does not match its public key.',
      'Check whether the key was replaced or its alias was moved, and start again.',
    )
  }
}

function opening(publicKey: PublicKey, { agree, decrypt }: ExternalOperations): PrivateOperations['decapsulate'] {
  const { type, kind, definition, operations } = publicKey
  const { modulus } = operations
  if (decrypt && modulus) return (params) => rsaKem.decapsulate(modulus.length, params, decrypt)
  if (!agree || !Object.hasOwn(BUILT_IN, type)) {
    return () => {
      const hint = 'Use one that its token, service or usages allow to agree or to decrypt.'
      throw invalidKey(`This external ${type} key cannot open a container.`, hint)
    }
  }
  // The share comes from a file, and a token that multiplies a point of another curve leaks its key.
  const agreeOnCurve = async (share: Uint8Array): Promise<Uint8Array | null> => {
    // Any 32 bytes are an X25519 share.
    const isOnCurve =
      kind === BUILT_IN.x25519.id || (await PublicKey.fromRaw(definition, share).catch(ifRefused(false)))
    return isOnCurve ? agree(share) : null
  }
  const recipient = operations.share?.() ?? operations.raw
  return (params) => dhkem.decapsulate(kind, recipient, params, agreeOnCurve)
}
