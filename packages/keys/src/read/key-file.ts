// A file that a user names as "the key", whichever kind it turns out to be.
import {
  type BytesOrText,
  type Container,
  ErafError,
  type Field,
  inspect,
  parseSecretKey,
  type SecretKey,
  secretKey,
} from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { ambiguous, emptyKey, invalidKey } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'
import { type ParsePrivateOptions, parsePrivateKey, parsePublicKey } from './parse.js'

/** What can open an encrypted key file. */
export type KeyFileOptions = Omit<ParsePrivateOptions, 'type'>

/** How the short forms of a key pair start: PEM, SSH, did:key and multibase, base64 of DER, JWK, DER. */
const LIKE_A_PAIR = /-----|^(ssh-|did:key:|z6|zQ|zD|M[CF]|[{])|^0.[\0-\x20]/

const SECRET_KEY = /eraf_key_[\da-f]{64}/i

/** A key for `keys`, from a secret key file, a private key in any form, or a plain container that holds one. */
export async function parseIdentity(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PrivateKey> {
  return sharedKey(file) ?? parsePrivateKey(keyMaterial(file, ['privateKey']), options)
}

/** A key for `to`: as `parseIdentity`, and also from a public key or certificate. Of a pair it is the public half. */
export async function parseRecipient(file: BytesOrText, options?: KeyFileOptions): Promise<SecretKey | PublicKey> {
  const shared = sharedKey(file)
  if (shared) return shared
  const material = recipientMaterial(file)
  try {
    return await parsePublicKey(material)
  } catch (error) {
    if (!(error instanceof ErafError && error.code === 'passphrase_required')) throw error
    const privateKey = await parsePrivateKey(material, options)
    privateKey.wipe()
    return privateKey.publicKey
  }
}

/** What `parseRecipient` reads a public key from. */
export function recipientMaterial(file: BytesOrText): BytesOrText {
  return keyMaterial(file, ['certificate', 'privateKey'])
}

/** The secret key in the file, or `undefined` if it may be half of a pair. */
export function sharedKey(file: BytesOrText): SecretKey | undefined {
  try {
    const bytes = parseSecretKey(file)
    const key = secretKey(bytes)
    bytes.fill(0)
    return key
  } catch {
    const text = decodeText(file).trim()
    if (text.length > 100 || LIKE_A_PAIR.test(text)) return undefined
    if (text === '') throw emptyKey()
    throw invalidKey(
      'This is neither a secret key (eraf_key_…) nor half of a key pair.',
      'If it is a typed password, use it as a passphrase (--to-passphrase, --passphrase-file).',
    )
  }
}

/** A container stands for the first of these fields that it shows; any other file stands for itself. */
function keyMaterial(file: BytesOrText, fields: Field[]): BytesOrText {
  const text = decodeText(file)
  let readable: Container | undefined
  try {
    readable = inspect(file).container
  } catch {
    // Had it been alone, it would have been read as a secret key.
    if (SECRET_KEY.test(text)) throw ambiguous('key')
    return file
  }
  // Armor may have text around it, and a key or certificate there would be passed over.
  if (text.includes('-BEGIN ERAF-') && /-BEGIN (?!ERAF-)/.test(text)) throw ambiguous('key')
  for (const field of fields) if (readable?.has(field)) return readable.get(field)
  throw invalidKey(
    `This container has no ${fields[0]} that can be read without a key.`,
    `Take it out with \`eraf get FILE ${fields[0]} -o OUT\`.`,
  )
}
