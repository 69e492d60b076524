// A file that a user names as "the key", whichever kind it turns out to be.
import { type BytesOrText, ErafError, type Field, inspect, parseSecretKey, type SecretKey, secretKey } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { ambiguous, emptyKey, invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { type ParsePrivateOptions, privateKeyAmong, publicKeyAmong, withParts } from './parse.js'
import { holdsKey, type Part } from './part.js'

/** What can open an encrypted key file. */
export type KeyFileOptions = Omit<ParsePrivateOptions, 'type'>

export const RECIPIENT_FIELDS: Field[] = ['certificate', 'privateKey']

/** What is left of a key that is cut short or in an unknown form. As a passphrase, a public one would protect nothing. */
const LIKE_A_KEY = /-----|ssh-|ecdsa-|did:|age1|AGE-|AAAA|^(?:z6|zQ|zD|M[CFH]|0x)|[{\ufffd]|[^\P{Cc}\s]|[\w+/-]{32}/u

/** A key for `keys`, from a secret key file, a private key in any form, or a plain container that holds one. */
export async function parseIdentity(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PrivateKey> {
  const own = { ...options }
  return withKeyFile(file, ['privateKey'], (parts) => privateKeyAmong(parts, own))
}

/** A key for `to`: as `parseIdentity`, and also from a public key or certificate. Of a pair it is the public half. */
export async function parseRecipient(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PublicKey> {
  const own = { ...options }
  return withKeyFile(file, RECIPIENT_FIELDS, (parts) => recipientAmong(parts, own))
}

export async function recipientAmong(parts: Part[], options: KeyFileOptions): Promise<PublicKey> {
  try {
    return await publicKeyAmong(parts)
  } catch (error) {
    if (!(error instanceof ErafError && error.code === 'passphrase_required')) throw error
    const privateKey = await privateKeyAmong(parts, options)
    privateKey.wipe()
    return privateKey.publicKey
  }
}

/** The file's secret key, or what `choose` makes of its parts. A container stands for the first of `fields` it shows. */
export function withKeyFile<T>(
  file: BytesOrText,
  fields: Field[],
  choose: (parts: Part[]) => Promise<T>,
  limit?: number,
): SecretKey | Promise<T> {
  const use = (parts: Part[]): Promise<T> => {
    if (parts.length === 0) refuseTyped(decodeText(file).trim())
    // Had it been alone, it would have been read as a secret key.
    if (parts.some(({ kind }) => kind === 'secretKey')) throw ambiguous('key')
    const field = containerField(parts, fields)
    return field ? withParts(field, choose) : choose(parts)
  }
  return sharedKey(file) ?? withParts(file, use, limit)
}

/** `undefined` if the parts are no container. */
export function containerField(parts: readonly Part[], fields: Field[]): Uint8Array | undefined {
  const [found, another] = parts.filter(({ kind }) => kind === 'container')
  if (!found) return undefined
  // Armor may have text around it, and a key or certificate there would be passed over.
  if (another || parts.some(holdsKey)) throw ambiguous('key')
  const { container } = inspect(found.bytes)
  for (const field of fields) if (container?.has(field)) return container.get(field)
  throw invalidKey(
    `This container has no ${fields[0]} that can be read without a key.`,
    `Take it out with \`eraf get FILE ${fields[0]} -o OUT\`.`,
  )
}

function sharedKey(file: BytesOrText): SecretKey | undefined {
  try {
    const bytes = parseSecretKey(file)
    const key = secretKey(bytes)
    bytes.fill(0)
    return key
  } catch {
    return undefined
  }
}

function refuseTyped(text: string): void {
  if (text === '') throw emptyKey()
  if (text.length > 100 || LIKE_A_KEY.test(text)) return
  throw invalidKey(
    'This is neither a secret key (eraf_key_…) nor half of a key pair.',
    'If it is a typed password, use it as a passphrase (--to-passphrase, --passphrase-file).',
  )
}
