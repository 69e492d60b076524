import { type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions, concat, decodeText, randomBytes, strictText, toBytes } from '@eraf/core/utils'
import { gcm } from '@noble/ciphers/aes.js'
import {
  formatEnvelope,
  formatLegacy,
  LEGACY_HASHES,
  LEGACY_IV_LENGTH,
  parseEnvelope,
  type Subject,
  TAG_LENGTH,
} from './envelope.js'
import { type KeyInput, type Material, readDecryptionKey, readKey } from './key.js'
import { checkLength, MAX_PLAINTEXT_LENGTH } from './limits.js'
import { blockLength, capacity, decryptRsa, encryptRsa, type Hashes, type RsaJwk } from './rsa.js'

/** How a value is written. */
export interface EncryptOptions {
  /** Writes the form with no JSON header, for readers that know no other. */
  legacy?: boolean | undefined
}

/** Encrypts to `enc:...`. In a config file, write it between `${` and `}`. */
export async function encryptValue(plaintext: BytesOrText, key: KeyInput, options?: EncryptOptions): Promise<string> {
  const legacy = wantsLegacy(options)
  const bytes = new Uint8Array(toBytes(plaintext, 'The plaintext'))
  try {
    return await encryptBytes(bytes, await readKey(key), legacy)
  } finally {
    bytes.fill(0)
  }
}

export function wantsLegacy(options: EncryptOptions | undefined): boolean {
  checkOptions(options, ['legacy'])
  const legacy = options?.legacy ?? false
  if (typeof legacy === 'boolean') return legacy
  throw new ErafError('invalid_argument', '`legacy` is not valid.', 'Use true or false.')
}

/** Decrypts one `enc:...` or `${enc:...}`, in the JSON or the legacy form. */
export async function decryptValue(value: BytesOrText, key: KeyInput): Promise<string> {
  const text = decodeText(value)
  checkLength(text.length, 'The value')
  const subject = () => 'The value'
  return toText(await decryptBytes(unwrap(text), await readDecryptionKey(key), subject), subject)
}

/** A lone value, without the space and the braces around it. */
export function unwrap(text: string): string {
  return text.trim().replace(/^\$\{([^}]*)\}$/, '$1')
}

export function maxPlaintextLength(key: Material): number {
  return key instanceof Uint8Array ? MAX_PLAINTEXT_LENGTH : capacity(key)
}

export async function encryptBytes(plaintext: Uint8Array, key: Material, legacy: boolean): Promise<string> {
  const most = maxPlaintextLength(key)
  if (plaintext.length > most) {
    throw new ErafError(
      'too_large',
      `The plaintext has ${plaintext.length} bytes, and this key encrypts at most ${most}.`,
      key instanceof Uint8Array ? 'Check that it is the right value.' : 'Use an AES key for a value this long.',
    )
  }
  const format = legacy ? formatLegacy : formatEnvelope
  if (!(key instanceof Uint8Array)) {
    const hashes: Hashes = legacy ? LEGACY_HASHES : { hash: 'SHA-256', maskHash: 'SHA-256' }
    return format({ type: 'RSA', ciphertext: await encryptRsa(key, plaintext, hashes), ...hashes })
  }
  const iv = randomBytes(legacy ? LEGACY_IV_LENGTH : 12)
  const sealed = gcm(key, iv).encrypt(plaintext)
  return format({ type: 'AES', iv, ciphertext: sealed.slice(0, -TAG_LENGTH), tag: sealed.slice(-TAG_LENGTH) })
}

export async function decryptBytes(value: string, key: Material, subject: Subject): Promise<Uint8Array> {
  const keyType = key instanceof Uint8Array ? 'AES' : 'RSA'
  const envelope = parseEnvelope(value, keyType, subject)
  const hint = 'Use the key that it was encrypted with.'
  if (envelope.type !== keyType) {
    throw new ErafError('key_mismatch', `${subject()} needs an ${envelope.type} key, and this one is ${keyType}.`, hint)
  }
  try {
    const { ciphertext } = envelope
    if (envelope.type === 'AES') return gcm(key as Uint8Array, envelope.iv).decrypt(concat([ciphertext, envelope.tag]))
    const jwk = key as RsaJwk
    if (ciphertext.length === blockLength(jwk)) return await decryptRsa(jwk, ciphertext, envelope)
  } catch (error) {
    if (error instanceof ErafError && error.code === 'unsupported') throw error
    // Every other failure gets the same error, with no cause: telling them apart is what padding attacks need.
  }
  throw new ErafError('authentication_failed', `${subject()} was encrypted with another key, or is damaged.`, hint)
}

/** The plaintext as text. Zeroes the bytes. */
export function toText(plaintext: Uint8Array, subject: Subject): string {
  const text = strictText(plaintext)
  plaintext.fill(0)
  if (text !== undefined) return text
  const hint = 'Decrypt it as part of a UTF-8 file, which keeps any bytes.'
  throw new ErafError('not_text', `${subject()} decrypts to bytes that are not UTF-8 text.`, hint)
}
