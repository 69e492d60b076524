import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { type Passphrase, type PrivateKey, parsePrivateKey } from '@eraf/keys'
import { type Certificate, describe, detailsOf } from '../certificate/certificate.js'

export function noPrivateKey(): ErafError {
  return new ErafError(
    'no_private_key',
    'The container has no private key.',
    "Add the certificate's key with `eraf set FILE --private-key F` or setCredentials.",
  )
}

export function keyMismatch(certificate: Certificate): ErafError {
  return new ErafError(
    'key_mismatch',
    `The private key does not match the certificate ${describe(certificate)}.`,
    'Give the key and the certificate that belong together.',
  )
}

/** Calls `use` with the container's private key, and wipes that copy afterwards. */
export async function withStoredKey<T>(
  container: Container,
  passphrase: Passphrase | undefined,
  use: (key: PrivateKey) => MaybePromise<T>,
): Promise<T> {
  if (!container.has('privateKey')) throw noPrivateKey()
  const key = await parsePrivateKey(container.get('privateKey'), { passphrase })
  try {
    return await use(key)
  } finally {
    key.wipe()
  }
}

export async function isKeyOf(
  certificate: Certificate,
  { publicKey }: Pick<PrivateKey, 'publicKey'>,
): Promise<boolean> {
  if (equalBytes(detailsOf(certificate).key.spki, publicKey.toSpki())) return true
  // One key has several encodings, such as a compressed point.
  return certificate.publicKey().then((certified) => publicKey.equals(certified), ifRefused(false))
}

/** A passphrase that is asked for at most once, however many parts of a file need it. */
export function askedOnce(passphrase: Passphrase | undefined): Passphrase | undefined {
  if (typeof passphrase !== 'function') return passphrase
  let answer: MaybePromise<string> | undefined
  return () => (answer ??= passphrase())
}
