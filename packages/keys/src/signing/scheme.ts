// The steps around a key's own operation, which are the same for a message and for a digest.
import type { Bytes } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { invalidArgument, invalidKey } from '../errors.js'
import type { KeyType, Sha3Name } from '../model/key-type.js'
import type { Scheme } from './message-options.js'

export async function sha3Of(message: Uint8Array, name: Sha3Name): Promise<Uint8Array> {
  return (await import('./sha3.js')).SHA3[name](message)
}

/** A key's own signature, in the form that was asked for. */
export async function writeSignature(
  type: KeyType,
  { parameters, der }: Scheme,
  signature: Uint8Array,
): Promise<Bytes> {
  const raw = (parameters.lowS ?? type.name === 'secp256k1') && type.toLowS ? await type.toLowS(signature) : signature
  return new Uint8Array(der?.encode(raw) ?? raw)
}

/** The key's own form of a signature, or `undefined` if it is not in the form that was asked for. */
export async function readSignature(
  type: KeyType,
  { parameters, der }: Scheme,
  signature: Uint8Array,
): Promise<Uint8Array | undefined> {
  try {
    const raw = der?.decode(signature) ?? signature
    return parameters.lowS && type.toLowS && !equalBytes(await type.toLowS(raw), raw) ? undefined : raw
  } catch {
    return undefined
  }
}

export function foreignVarsig(): Error {
  return invalidArgument('The varsig header does not fit this key.', 'Use its varsigHeader().')
}

export function cannotUseDigest({ name }: KeyType): Error {
  return invalidKey(
    `This ${name} key cannot work on a digest, or with SHA-3.`,
    'Use an Ed25519, ECDSA or RSA key that is not locked in a CryptoKey, or sign the message with its usual hash.',
  )
}
