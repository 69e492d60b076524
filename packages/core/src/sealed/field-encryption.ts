import { randomBytes } from '#primitives'
import {
  type Bytes,
  type BytesOrText,
  boundedCopy,
  concat,
  copyBytes,
  readUint,
  uint,
  unpooled,
  zeroing,
} from '../bytes.js'
import { type Field, fieldIndex } from '../container/fields.js'
import { ErafError } from '../errors.js'
import { MAX_FIELD_LENGTH, SALT_LENGTH, SECRET_KEY_KIND } from '../format.js'
import { checkOptions } from '../options.js'
import { type SecretKey, secretKey } from '../recipients/secret-key.js'
import { chooseSuite, type SuiteOptions } from '../suites/registry.js'
import { contextBytes, decryptOnce, deriveFieldKey, encryptOnce, type Message } from './schedule.js'

/** How to encrypt or decrypt one field. */
export interface FieldOptions extends SuiteOptions {
  /** Bytes that both sides know, such as a row ID. In another context it does not decrypt. */
  context?: BytesOrText
}

const PREFIX_LENGTH = 2 + SALT_LENGTH

/** Encrypts one value outside a container. It decrypts only as the same field. */
export async function encryptField(
  field: Field,
  value: BytesOrText,
  key: SecretKey | Uint8Array,
  options?: FieldOptions,
): Promise<Bytes> {
  fieldIndex(field) // Throws for an unknown field.
  checkOptions(options, ['context', 'registry', 'suite'])
  const suite = chooseSuite(options ?? {})
  const message = { suite, salt: randomBytes(SALT_LENGTH), context: contextBytes(options?.context) }
  const ciphertext = await zeroing(boundedCopy(value, `The ${field}`, MAX_FIELD_LENGTH), (plaintext) =>
    encryptOnce(message, fieldKey(message, field, key), plaintext, message.context),
  )
  return concat([uint(suite.id, 2), message.salt, ciphertext])
}

/** Decrypts what `encryptField` made. */
export async function decryptField(
  field: Field,
  input: Uint8Array | ArrayBuffer,
  key: SecretKey | Uint8Array,
  options?: Omit<FieldOptions, 'suite'>,
): Promise<Bytes> {
  fieldIndex(field) // Throws for an unknown field.
  checkOptions(options, ['context', 'registry'])
  const bytes = copyBytes(input, 'The encrypted field')
  // No suite has a tag of under 16 bytes.
  if (bytes.length < PREFIX_LENGTH + 16) {
    throw new ErafError('truncated', 'The encrypted field is truncated.', 'Get it again.')
  }
  const suite = chooseSuite({ registry: options?.registry, suite: readUint(bytes, 0, 2) })
  const message = { suite, salt: bytes.subarray(2, PREFIX_LENGTH), context: contextBytes(options?.context) }
  const ciphertext = bytes.subarray(PREFIX_LENGTH)
  const plaintext = await decryptOnce(message, fieldKey(message, field, key), ciphertext, message.context)
  if (plaintext) return unpooled(plaintext)
  throw new ErafError(
    'authentication_failed',
    `The ${field} does not decrypt, or was changed.`,
    'Check the key, the field name and the context.',
  )
}

function fieldKey(message: Message, field: Field, key: SecretKey | Uint8Array): Bytes {
  const wrapped = (key as SecretKey)?.kind === SECRET_KEY_KIND ? (key as SecretKey) : secretKey(key as Uint8Array)
  const { secret } = wrapped.encapsulate()
  const derived = deriveFieldKey(message, field, secret)
  if (wrapped.freshSecrets) secret.fill(0)
  if (wrapped !== key) wrapped.wipe()
  return derived
}
