// A file that a user names as "the key", whichever kind it turns out to be.
import { type BytesOrText, ErafError, type Field, inspect, parseSecretKey, type SecretKey, secretKey } from '@eraf/core'
import { ifRefused, readOptions, stripTextNoise, unlessRefused } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { zeroingNow } from '../buffers.js'
import { ambiguous, emptyKey, invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import {
  KEY_FILE_OPTIONS,
  type KeyFileOptions,
  leadsToOtherKey,
  privateKeyAmong,
  publicKeyAmong,
} from './choose-key.js'
import { withParts } from './parse.js'
import { holdsKey, type Part, wipeParts } from './part.js'
import { isSecretKey, readParts } from './read-parts.js'

/** Options of the readers of recipients. */
export interface RecipientOptions extends KeyFileOptions {
  /** Takes 32 bytes without the label `eraf_key_` too. `reseal` then accepts that key only where it has a slot. */
  allowBare?: boolean
}

interface Wanted {
  /** If the file is a container, the first of these fields that is readable without a key is used. */
  fields: Field[]
  allowBare: boolean
  /** The largest file in bytes. The default is that for a file with one key. */
  limit?: number
}

export const IDENTITY: Wanted = { fields: ['privateKey'], allowBare: true }
export const RECIPIENT_FIELDS: Field[] = ['certificate', 'privateKey']

/** Signs of a key that is cut short or in an unknown form. The hint must not suggest such a text as a passphrase. */
const LIKE_A_KEY = /-----|ssh-|ecdsa-|did:|age1|AGE-|AAAA|^(?:z6|zQ|zD|M[CFH]|0x)|[{\ufffd]|[^\P{Cc}\s]|[\w+/-]{32}/u

/** A key for `keys`, from a secret key file, a private key in any form, or a plain container that holds one. */
export async function parseIdentity(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PrivateKey> {
  const given = readOptions(options, KEY_FILE_OPTIONS)
  return readKeyFile(file, IDENTITY, (parts) => privateKeyAmong(parts, given))
}

/** A key for `to`: a labelled secret key, a public key, a certificate, or the public half of a private key. */
export async function parseRecipient(file: BytesOrText, options?: RecipientOptions): Promise<SecretKey | PublicKey> {
  const { allowBare = false, ...given } = readOptions(options, [...KEY_FILE_OPTIONS, 'allowBare'])
  return readKeyFile(file, { fields: RECIPIENT_FIELDS, allowBare }, (parts) => recipientAmong(parts, given))
}

/**
 * Whether `parsePublicKey` or `parseRecipient` could take the input for another key than that of the certificate in it
 * with this SubjectPublicKeyInfo. A validator asks this, so that the key it approves is the key that is sealed to.
 */
export function readsAsOtherKey(input: BytesOrText, spki: Uint8Array): boolean {
  if (isSecretKey(input)) return true
  // An input that the parsers refuse cannot lead to another key.
  const parts = unlessRefused(() => readParts(input)) ?? []
  const answer = unlessRefused(() => {
    const field = containerField(parts, RECIPIENT_FIELDS)
    return field ? readsAsOtherKey(field, spki) : leadsToOtherKey(parts, spki)
  })
  wipeParts(parts)
  return answer ?? false
}

export async function recipientAmong(parts: Part[], options: KeyFileOptions): Promise<PublicKey> {
  const shown = await publicKeyAmong(parts).catch(ifRefused(undefined, 'passphrase_required'))
  if (shown) return shown
  const privateKey = await privateKeyAmong(parts, options)
  privateKey.wipe()
  return privateKey.publicKey
}

/** The file's secret key, or else what `choose` makes of its parts. */
export async function readKeyFile<T>(
  file: BytesOrText,
  { fields, allowBare, limit }: Wanted,
  choose: (parts: Part[]) => Promise<T>,
): Promise<SecretKey | T> {
  if (isSecretKey(file)) return readSecretKey(file, allowBare)
  const use = (parts: Part[]): Promise<T> => {
    if (parts.length === 0) refusePassword(decodeText(file).trim())
    // A file with only a secret key was read above, so this one has other content too.
    if (parts.some(({ kind }) => kind === 'secretKey')) throw ambiguous('key')
    const field = containerField(parts, fields)
    return field ? withParts(field, choose) : choose(parts)
  }
  return withParts(file, use, limit)
}

/** `undefined` if the parts are not a container. */
function containerField(parts: readonly Part[], fields: Field[]): Uint8Array | undefined {
  const [found, another] = parts.filter(({ kind }) => kind === 'container')
  if (!found) return undefined
  // Armor may have text around it, and a key or certificate there would be ignored.
  if (another || parts.some(holdsKey)) throw ambiguous('key')
  const { container } = inspect(found.bytes)
  for (const field of fields) if (container?.has(field)) return container.get(field)
  throw invalidKey(
    `This container has no ${fields[0]} that can be read without a key.`,
    `Take it out with \`eraf get FILE ${fields[0]} -o OUT\`.`,
  )
}

function readSecretKey(file: BytesOrText, allowBare: boolean): SecretKey {
  // WireGuard and libsodium write public keys as 32 bare bytes. Sealed to as a secret key, one would protect nothing.
  const isBare = !/eraf_key_/i.test(stripTextNoise(decodeText(file)))
  if (isBare && !allowBare) refuseBareKey()
  const key = zeroingNow(parseSecretKey(file), (bytes) => secretKey(bytes))
  return isBare ? { ...key, checkNew: refuseBareKey } : key
}

function refuseBareKey(): never {
  throw new ErafError(
    'unlabelled_key',
    'The key is 32 bytes without a label, so it may be a public key, and anyone who knows it could open the container.',
    'Give a public key as PEM or an age or SSH line. Write a secret key as eraf_key_ and its 64 hex digits, or make one with `eraf keygen -o KEY`.',
  )
}

/** Throws for a text that is empty, or that looks like a typed password. */
function refusePassword(text: string): void {
  if (text === '') throw emptyKey()
  if (text.length > 100 || LIKE_A_KEY.test(text)) return
  throw invalidKey(
    'This is neither a secret key (eraf_key_…) nor half of a key pair.',
    'If it is a typed password, use it as a passphrase (--to-passphrase, --passphrase-file).',
  )
}
