// The Go SDK's field encryption: every field under one key and one nonce. It is unsafe, and is here for migration.
import { type Bytes, type BytesOrText, type Container, ErafError } from '@eraf/core'
import { invalidArgument, isErafError } from '@eraf/core/internal'
import {
  checkOptions,
  decodeText,
  fromBase64,
  fromHex,
  randomBytes,
  refuseNamedFields,
  toBytes,
  utf8,
} from '@eraf/core/utils'
import { gcm } from '@noble/ciphers/aes.js'
import { ENCRYPTED_FIELDS, NONCE_LENGTH, TAG_LENGTH } from './recognise.js'

const KEY_LENGTHS = [16, 24, 32]
const MAX_PLAINTEXT_LENGTH = 0xffff - TAG_LENGTH

/** For Go programs that keep the nonce elsewhere. */
export interface GoOptions {
  /** 12 bytes, in place of the container's `nonce` field. */
  nonce?: Uint8Array
}

/** Decrypts one field that the Go SDK encrypted, with a key of 16, 24 or 32 bytes. */
export function decryptGoField(ciphertext: Uint8Array, key: BytesOrText, nonce: Uint8Array): Bytes {
  const cipher = goCipher(key, nonce)
  const bytes = toBytes(ciphertext, 'The ciphertext')
  try {
    return cipher.decrypt(bytes) as Bytes
  } catch {
    throw new ErafError(
      'authentication_failed',
      'The Go key does not decrypt this: it is the wrong key or nonce, or the field is damaged or not encrypted.',
      'Use the key and nonce that the Go program encrypted with.',
    )
  }
}

/**
 * Encrypts one field as the Go SDK does.
 *
 * **Unsafe** whenever a key and nonce are used twice, as Go uses them: whoever knows one value can then read the
 * others. Use `encryptField` from `@eraf/core` unless a Go program must read the result.
 */
export function encryptGoField(value: BytesOrText, key: BytesOrText, nonce: Uint8Array): Bytes {
  const plaintext = toBytes(value, 'The value')
  if (plaintext.length > MAX_PLAINTEXT_LENGTH) {
    throw new ErafError('too_large', 'With its tag, a Go-encrypted field holds at most 65,519 bytes.', 'Use seal.')
  }
  return goCipher(key, nonce).encrypt(plaintext) as Bytes
}

/**
 * Undoes the Go SDK's `EncryptEverything`, in a new container. If others may have seen the file, replace the
 * credentials in it: they can be read without the key.
 */
export function decryptGoFields(container: Container, key: BytesOrText, options?: GoOptions): Container {
  checkOptions(options, ['nonce'])
  return mapFields(container, key, options?.nonce ?? container.get('nonce'), decryptGoField)
}

/**
 * Does what the Go SDK's `EncryptEverything` does, in a new container. One without a nonce gets a random one.
 *
 * **Unsafe.** All fields share one AES-GCM nonce, so whoever has the file and the certificate, which is public, can
 * read the private key and the token without the AES key. Use `seal` unless a Go program must read the result.
 */
export function encryptGoFields(container: Container, key: BytesOrText, options?: GoOptions): Container {
  checkOptions(options, ['nonce'])
  refuseNamedFields(container, "The Go SDK's encryption")
  if (container.has('password')) {
    throw invalidArgument(
      "The Go SDK's encryption would leave the password readable.",
      'Delete the password, or use seal.',
    )
  }
  const drawn = options?.nonce || container.has('nonce') ? undefined : randomBytes(NONCE_LENGTH)
  const encrypted = mapFields(container, key, options?.nonce ?? drawn ?? container.get('nonce'), encryptGoField)
  return drawn ? encrypted.set('nonce', drawn) : encrypted
}

/** The key that decrypts this container, from a file that holds it raw, typed, in hex or in base64. */
export function findGoKey(container: Container, keyFile: BytesOrText, options?: GoOptions): Bytes {
  let failure: unknown = invalidKey()
  for (const key of keysMeantBy(keyFile)) {
    try {
      decryptGoFields(container, key, options).wipe()
      return new Uint8Array(key)
    } catch (error) {
      if (!isErafError(error, 'authentication_failed')) throw error
      failure = error
    }
  }
  throw failure
}

/**
 * Go has no format for a key file. Most files can mean only one key. But 32 hex digits are both a typed key of 32 bytes
 * and one of 16 in hex, and likewise in base64; only the container's tags can tell which was used.
 */
function keysMeantBy(keyFile: BytesOrText): Uint8Array[] {
  const bytes = toBytes(keyFile, 'The key')
  const text = decodeText(bytes).replace(/(\r\n|\n|\r)$/, '')
  const typed = text.includes('\ufffd') ? undefined : utf8(text)
  const encoded = fromHex(text.trim().replace(/^(0x|eraf_key_)/i, '')) ?? fromBase64(text.trim())
  const isKey = (key: Uint8Array | undefined): key is Uint8Array =>
    key !== undefined && KEY_LENGTHS.includes(key.length)
  return [isKey(typed) ? typed : bytes, encoded].filter(isKey)
}

type Convert = typeof decryptGoField

function mapFields(container: Container, key: BytesOrText, nonce: Uint8Array, convert: Convert): Container {
  const result = container.clone()
  try {
    for (const field of ENCRYPTED_FIELDS) {
      if (!container.has(field)) continue
      const value = convert(container.get(field), key, nonce)
      result.get(field).fill(0)
      result.set(field, value)
      value.fill(0)
    }
    return result
  } catch (error) {
    result.wipe()
    throw error
  }
}

function goCipher(key: BytesOrText, nonce: Uint8Array): ReturnType<typeof gcm> {
  const bytes = toBytes(key, 'The key')
  if (!KEY_LENGTHS.includes(bytes.length)) throw invalidKey()
  if (nonce?.length !== NONCE_LENGTH) {
    throw invalidArgument(
      "The Go SDK's encryption needs a nonce of 12 bytes, and the container has none of that length.",
      'Pass the nonce that the Go program used (--go-nonce).',
    )
  }
  return gcm(bytes, nonce)
}

function invalidKey(): ErafError {
  return new ErafError('invalid_key', 'A Go key is 16, 24 or 32 bytes.', 'Use the key that the Go program used.')
}
