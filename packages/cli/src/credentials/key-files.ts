// The content of a key file. The package for key pairs is loaded only when a file is no secret key.
import {
  type BytesOrText,
  ErafError,
  type Identity,
  type Inspection,
  inspect,
  parseSecretKey,
  type Recipient,
  type SecretKey,
  secretKey,
} from '@eraf/core'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { onProgress, warn } from '../io/terminal.js'

type KeyReader<Key> = (
  input: BytesOrText,
  passphrase: () => Promise<string>,
  onSkip?: (what: string) => void,
) => Promise<Key>

export async function loadKeys(): Promise<typeof import('@eraf/keys')> {
  await import('@eraf/keys/register')
  return import('@eraf/keys')
}

function asSecretKey(input: BytesOrText): SecretKey | undefined {
  try {
    const bytes = parseSecretKey(input)
    const key = secretKey(bytes)
    bytes.fill(0)
    return key
  } catch {
    return undefined
  }
}

export function inspectIfContainer(input: BytesOrText): Inspection | undefined {
  try {
    return inspect(input)
  } catch {
    return undefined
  }
}

export const identityFrom: KeyReader<Identity> = async (input, passphrase) =>
  asSecretKey(input) ?? (await loadKeys()).parseIdentity(input, { passphrase, onProgress })

export const recipientFrom: KeyReader<Recipient> = async (input, passphrase) =>
  asSecretKey(input) ?? (await loadKeys()).parseRecipient(input, { passphrase, onProgress })

export const identitiesFrom: KeyReader<Identity[]> = async (input, passphrase, onSkip) => {
  const secret = asSecretKey(input)
  return secret ? [secret] : (await loadKeys()).parseIdentities(input, { passphrase, onProgress, onSkip })
}

export const recipientsFrom: KeyReader<Recipient[]> = async (input, passphrase, onSkip) => {
  const secret = asSecretKey(input)
  return secret ? [secret] : (await loadKeys()).parseRecipients(input, { passphrase, onProgress, onSkip })
}

/** The `onSkip` for a list of keys. Without one, a list with a line that cannot be used is refused. */
export const skippedIn =
  (subject: string) =>
  (what: string): void =>
    warn(`${subject}: passed over ${what}.`)

function halfOfPair<Key>(from: KeyReader<unknown>): KeyReader<Key> {
  return async (input, passphrase) => {
    if (!asSecretKey(input)) return (await from(input, passphrase)) as Key
    throw new ErafError('invalid_key', 'A secret key cannot sign.', "Make a pair with 'eraf keygen --type ed25519'.")
  }
}

export const privateKeyFrom: KeyReader<PrivateKey> = halfOfPair(identityFrom)
export const publicKeyFrom: KeyReader<PublicKey> = halfOfPair(recipientFrom)

/** Reads a key file with one of the readers above, and names the file in a refusal. */
export async function readKeyFile<Key>(
  path: string,
  from: KeyReader<Key>,
  passphrase: () => Promise<string>,
): Promise<Key> {
  const bytes = await readKept(path)
  return about(nameOf(path), () => from(bytes, passphrase, skippedIn(nameOf(path))))
}
