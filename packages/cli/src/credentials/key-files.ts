// What --key, --to and --signer name. The package for key pairs is loaded only when a file is no secret key.
import {
  type BytesOrText,
  ErafError,
  type Identity,
  type Inspection,
  inspect,
  type KeyringEntry,
  parseSecretKey,
  type Recipient,
  type SecretKey,
  secretKey,
} from '@eraf/core'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { onProgress } from '../io/terminal.js'

type KeyReader<Key> = (input: BytesOrText, passphrase: () => Promise<string>) => Promise<Key>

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

export const identitiesFrom: KeyReader<Identity[]> = async (input, passphrase) => [
  await identityFrom(input, passphrase),
]

export const recipientsFrom: KeyReader<Recipient[]> = async (input, passphrase) => [
  await recipientFrom(input, passphrase),
]

/** For a keyring, which asks for no passphrase. */
export async function namedRecipientsFrom(
  input: BytesOrText,
  _onSkip: (what: string) => void,
): Promise<KeyringEntry[]> {
  return [{ key: await (await loadKeys()).parseRecipient(input) }]
}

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
  return about(nameOf(path), () => from(bytes, passphrase))
}
