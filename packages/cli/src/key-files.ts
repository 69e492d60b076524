// What --key, --to and --signer name. Key pairs are loaded only when a file is no secret key.
import {
  type BytesOrText,
  ErafError,
  type Field,
  type Identity,
  type Inspection,
  inspect,
  parseSecretKey,
  type Recipient,
  type SecretKey,
  secretKey,
} from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { nameOf, readKept } from './input.js'
import { about, isErafError } from './report.js'
import { onProgress } from './terminal.js'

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

/** Short text that is no key of any kind is most likely a typed password. */
function refusePassword(input: BytesOrText, flag: string): void {
  const text = decodeText(input).trim()
  if (text.length > 100 || /-----|^(ssh-|did:key:|z6|zQ|zD|M[CF]|[{])|^0.[\0-\x20]/.test(text)) return
  const hint = `Make a key with 'eraf keygen'; for a typed password or passphrase, use ${flag}.`
  throw new ErafError('invalid_key', 'This is neither a secret key (eraf_key_…) nor half of a key pair.', hint)
}

export function inspectIfContainer(input: BytesOrText): Inspection | undefined {
  try {
    return inspect(input)
  } catch {
    return undefined
  }
}

/** If the input is a container, the first of these fields that can be read without a key; else the input. */
export function fieldOrWhole(input: BytesOrText, fields: Field[]): BytesOrText {
  const info = inspectIfContainer(input)
  if (!info) return input
  const field = fields.find((name) => info.container?.has(name))
  if (field && info.container) return info.container.get(field)
  const reason = `This container has no ${fields[0]} that can be read without a key.`
  throw new ErafError('invalid_key', reason, `Take it out with 'eraf get FILE ${fields[0]} -o OUT'.`)
}

export async function privateKeyFrom(input: BytesOrText, passphrase: () => Promise<string>): Promise<PrivateKey> {
  if (asSecretKey(input)) throw notAPair()
  return (await loadKeys()).parsePrivateKey(fieldOrWhole(input, ['privateKey']), { passphrase, onProgress })
}

export async function publicKeyFrom(input: BytesOrText, passphrase: () => Promise<string>): Promise<PublicKey> {
  if (asSecretKey(input)) throw notAPair()
  try {
    return await (await loadKeys()).parsePublicKey(fieldOrWhole(input, ['certificate', 'privateKey']))
  } catch (error) {
    if (!isErafError(error, 'passphrase_required')) throw error
    return (await privateKeyFrom(input, passphrase)).publicKey
  }
}

function notAPair(): ErafError {
  return new ErafError('invalid_key', 'A secret key cannot sign.', "Make a pair with 'eraf keygen --type ed25519'.")
}

export async function identityFrom(input: BytesOrText, passphrase: () => Promise<string>): Promise<Identity> {
  const secret = asSecretKey(input)
  if (secret) return secret
  refusePassword(input, '--passphrase-file or ERAF_PASSPHRASE')
  return privateKeyFrom(input, passphrase)
}

export async function recipientFrom(input: BytesOrText, passphrase: () => Promise<string>): Promise<Recipient> {
  const secret = asSecretKey(input)
  if (secret) return secret
  refusePassword(input, '--to-passphrase or --to-passphrase-file')
  return publicKeyFrom(input, passphrase)
}

/** Reads a key file with one of the functions above, and names the file in a refusal. */
export async function readKeyFile<Key>(
  path: string,
  from: (input: BytesOrText, passphrase: () => Promise<string>) => Promise<Key>,
  passphrase: () => Promise<string>,
): Promise<Key> {
  const bytes = await readKept(path)
  return about(nameOf(path), () => from(bytes, passphrase))
}
