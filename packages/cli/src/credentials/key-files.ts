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
import { decodeText } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { nameOf, readKept } from '../io/input.js'
import { about } from '../io/report.js'
import { onProgress, warn } from '../io/terminal.js'

type KeyReader<Key> = (input: BytesOrText, passphrase: () => Promise<string>, name?: string) => Promise<Key>

const MAX_RECIPIENTS = 255

export async function loadKeys(): Promise<typeof import('@eraf/keys')> {
  await import('@eraf/keys/register')
  return import('@eraf/keys')
}

/** Only a file as `eraf keygen` writes it. Any other is left to the reader of keys. */
function asSecretKey(input: BytesOrText): SecretKey | undefined {
  if (!/^eraf_key_[\da-f]{64}\s*$/.test(decodeText(input))) return undefined
  const bytes = parseSecretKey(input)
  const key = secretKey(bytes)
  bytes.fill(0)
  return key
}

export function inspectIfContainer(input: BytesOrText): Inspection | undefined {
  try {
    return inspect(input)
  } catch {
    return undefined
  }
}

/** A line that is no private key does no harm here, so it is only reported. */
export const identitiesFrom: KeyReader<Identity[]> = async (input, passphrase, name) => {
  const secret = asSecretKey(input)
  const onSkip = (what: string): void => warn(`${name}: passed over ${what}.`)
  return secret ? [secret] : (await loadKeys()).parseIdentities(input, { passphrase, onProgress, onSkip })
}

/** A key without its label is read too. Its `checkNew` refuses it for a file that is not sealed to it already. */
export const recipientsFrom: KeyReader<Recipient[]> = async (input, passphrase) => {
  const secret = asSecretKey(input)
  if (secret) return [secret]
  const options = { passphrase, onProgress, allowBare: true, maxKeys: MAX_RECIPIENTS }
  return (await (await loadKeys()).parseNamedRecipients(input, options)).map(({ key }) => key)
}

export const privateKeyFrom: KeyReader<PrivateKey> = async (input, passphrase) => {
  const keys = await loadKeys()
  const key = await keys.parseIdentity(input, { passphrase, onProgress })
  if (key instanceof keys.PrivateKey) return key
  throw cannotSign()
}

const cannotSign = (): ErafError =>
  new ErafError('invalid_key', 'A secret key cannot sign.', "Make a pair with 'eraf keygen --type ed25519 -o KEY'.")

/** Reads a key file with one of the readers above, and names the file in a refusal. */
export async function readKeyFile<Key>(
  path: string,
  from: KeyReader<Key>,
  passphrase: () => Promise<string>,
): Promise<Key> {
  const bytes = await readKept(path)
  return about(nameOf(path), () => from(bytes, passphrase, nameOf(path)))
}
