// Wherever a key is an argument, a private one may be a container and a public one a certificate.
import { Container, type MaybePromise } from '@eraf/core'
import { invalidKey } from '../errors.js'
import { type KeyInput, parsePrivateKey, parsePublicKey } from '../read/parse.js'
import { PrivateKey } from './private-key.js'
import type { PublicKey } from './public-key.js'

/** A private key in any unencrypted form, or a container that holds one. */
export type GivenPrivateKey = KeyInput | Container

/** A key in any form, a `Certificate` of `@eraf/x509`, or a container with a certificate or private key. */
export type GivenPublicKey = KeyInput | Container | { publicKey(): Promise<PublicKey> }

/** Lends `use` the private key. One that had to be read is wiped afterwards. */
export async function withPrivateKey<T>(given: GivenPrivateKey, use: (key: PrivateKey) => MaybePromise<T>): Promise<T> {
  if (given instanceof Container && !given.has('privateKey')) {
    throw invalidKey('The container holds no private key.', 'Set its privateKey, or use another.')
  }
  const own = (given as { privateKey?: unknown } | undefined)?.privateKey ?? given
  if (own instanceof PrivateKey) return use(own)
  const key = await parsePrivateKey(given instanceof Container ? given.get('privateKey') : given)
  try {
    return await use(key)
  } finally {
    key.wipe()
  }
}

/** The public key. A certificate is not validated. */
export async function toPublicKey(given: GivenPublicKey): Promise<PublicKey> {
  if (given instanceof Container) {
    const field = (['certificate', 'privateKey'] as const).find((name) => given.has(name))
    if (!field) throw invalidKey('The container holds no certificate or private key.', 'Set one, or use another.')
    return parsePublicKey(given.get(field))
  }
  const certificate = given as { publicKey?: () => Promise<PublicKey> } | undefined
  return typeof certificate?.publicKey === 'function' ? certificate.publicKey() : parsePublicKey(given as KeyInput)
}
