import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { type Passphrase, type PrivateKey, type PublicKey, parsePrivateKey } from '@eraf/keys'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'

const ADD_KEY = "Add the certificate's key with `eraf set FILE --private-key F` or setCredentials."

export function noPrivateKey(hint = ADD_KEY): ErafError {
  return new ErafError('no_private_key', 'The container has no private key.', hint)
}

export function keyMismatch(certificate: Certificate): ErafError {
  const reason = `The private key does not match the certificate ${describe(certificate)}.`
  return new ErafError('key_mismatch', reason, 'Give the key and the certificate that belong together.')
}

/** Calls `use` with a key or a container, and wipes that however the call ends. */
export async function wiping<S extends { wipe(): void } | undefined, T>(
  secret: S,
  use: (secret: S) => MaybePromise<T>,
): Promise<T> {
  try {
    return await use(secret)
  } finally {
    secret?.wipe()
  }
}

/** Calls `use` with the container's private key, and wipes that copy afterwards. */
export async function withStoredKey<T>(
  container: Container,
  use: (key: PrivateKey) => MaybePromise<T>,
  passphrase?: Passphrase,
): Promise<T> {
  if (!container.has('privateKey')) throw noPrivateKey()
  return wiping(await parsePrivateKey(container.get('privateKey'), { passphrase }), use)
}

export async function isKeyOf(certificate: Certificate, { publicKey }: { publicKey: PublicKey }): Promise<boolean> {
  if (equalBytes(detailsOf(certificate).key.spki, publicKey.toSpki())) return true
  // One key has several encodings, such as a compressed point.
  return certificate.publicKey().then((certified) => publicKey.equals(certified), ifRefused(false))
}

export async function checkKeyOf(certificate: Certificate, key: PrivateKey): Promise<void> {
  if (!(await isKeyOf(certificate, key))) throw keyMismatch(certificate)
}
