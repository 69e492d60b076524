// A file that a user names as "the key", whichever kind it turns out to be.
import { type BytesOrText, ErafError, type Field, inspect, parseSecretKey, type SecretKey, secretKey } from '@eraf/core'
import { stripTextNoise } from '@eraf/core/internal'
import { checkOptions, decodeText } from '@eraf/core/utils'
import { ambiguous, emptyKey, invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { type ParsePrivateOptions, privateKeyAmong, publicKeyAmong, withParts } from './parse.js'
import { holdsKey, type Part } from './part.js'
import { isSecretKey } from './read-parts.js'

/** What can open an encrypted key file. */
export type KeyFileOptions = Omit<ParsePrivateOptions, 'type'>

/** Options of the readers of recipients. */
export interface RecipientOptions extends KeyFileOptions {
  /** Takes 32 bytes without the label `eraf_key_` too. `reseal` then accepts that key only where it has a slot. */
  allowBare?: boolean
}

export const KEY_FILE_OPTIONS: readonly string[] = ['passphrase', 'onProgress']
export const RECIPIENT_FIELDS: Field[] = ['certificate', 'privateKey']

/** Signs of a key that is cut short or in an unknown form. Nobody is advised to use such a text as a passphrase. */
const LIKE_A_KEY = /-----|ssh-|ecdsa-|did:|age1|AGE-|AAAA|^(?:z6|zQ|zD|M[CFH]|0x)|[{\ufffd]|[^\P{Cc}\s]|[\w+/-]{32}/u

/** A key for `keys`, from a secret key file, a private key in any form, or a plain container that holds one. */
export async function parseIdentity(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PrivateKey> {
  checkOptions(options, KEY_FILE_OPTIONS)
  const own = { ...options }
  return secretKeyIn(file, true) ?? withKeyFile(file, ['privateKey'], (parts) => privateKeyAmong(parts, own))
}

/** A key for `to`: a labelled secret key, a public key, a certificate, or the public half of a private key. */
export async function parseRecipient(file: BytesOrText, options?: RecipientOptions): Promise<SecretKey | PublicKey> {
  checkOptions(options, [...KEY_FILE_OPTIONS, 'allowBare'])
  const { allowBare = false, ...own } = options ?? {}
  return secretKeyIn(file, allowBare) ?? withKeyFile(file, RECIPIENT_FIELDS, (parts) => recipientAmong(parts, own))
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

/** What `choose` makes of the file's parts. A container stands for the first of `fields` that it shows. */
export function withKeyFile<T>(
  file: BytesOrText,
  fields: Field[],
  choose: (parts: Part[]) => Promise<T>,
  limit?: number,
): Promise<T> {
  const use = (parts: Part[]): Promise<T> => {
    if (parts.length === 0) refuseTyped(decodeText(file).trim())
    // The callers have read a secret key that stands alone, so this one stands beside something else.
    if (parts.some(({ kind }) => kind === 'secretKey')) throw ambiguous('key')
    const field = containerField(parts, fields)
    return field ? withParts(field, choose) : choose(parts)
  }
  return withParts(file, use, limit)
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

/** The file's secret key, or `undefined` if it is no secret key file. */
export function secretKeyIn(file: BytesOrText, allowBare: boolean): SecretKey | undefined {
  if (!isSecretKey(file)) return undefined
  // WireGuard and libsodium write public keys as 32 bare bytes. Sealed to as a secret key, one would protect nothing.
  const isBare = !/eraf_key_/i.test(stripTextNoise(decodeText(file)))
  if (isBare && !allowBare) refuseBareKey()
  const bytes = parseSecretKey(file)
  const key = secretKey(bytes)
  bytes.fill(0)
  return isBare ? { ...key, checkNew: refuseBareKey } : key
}

function refuseBareKey(): never {
  throw new ErafError(
    'unlabelled_key',
    'The key is 32 bytes without a label, so it may be a public key, and anyone who knows it could open the container.',
    'Give a public key as PEM or an age or SSH line. Write a secret key as eraf_key_ and its 64 hex digits, or make one with `eraf keygen -o KEY`.',
  )
}

function refuseTyped(text: string): void {
  if (text === '') throw emptyKey()
  if (text.length > 100 || LIKE_A_KEY.test(text)) return
  throw invalidKey(
    'This is neither a secret key (eraf_key_…) nor half of a key pair.',
    'If it is a typed password, use it as a passphrase (--to-passphrase, --passphrase-file).',
  )
}
