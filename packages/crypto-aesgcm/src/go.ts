// The Go SDK's field encryption: every field under one key and one nonce. It is here to get data out of it.
import { type Bytes, type BytesOrText, type Container, ErafError, type Field } from '@eraf/core'
import { decodeText, fromBase64, randomBytes, strictText, toBytes, utf8 } from '@eraf/core/utils'
import { gcm } from '@noble/ciphers/aes.js'
import { hexToBytes } from '@noble/ciphers/utils.js'

const NONCE_LENGTH = 12
const TAG_LENGTH = 16
const KEY_LENGTHS = [16, 24, 32]
const MAX_PLAINTEXT_LENGTH = 0xffff - TAG_LENGTH

const ENCRYPTED_FIELDS: readonly Field[] = [
  'serialNumber',
  'identifier',
  'certificate',
  'privateKey',
  'email',
  'username',
  'token',
  'signature',
  'rootCertificate',
]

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
  return mapFields(container, key, options?.nonce ?? container.get('nonce'), decryptGoField)
}

/**
 * Does what the Go SDK's `EncryptEverything` does, in a new container. One without a nonce gets a random one.
 *
 * **Unsafe.** All fields share one AES-GCM nonce, so whoever has the file and the certificate, which is public, can
 * read the private key and the token without the AES key. Use `seal` unless a Go program must read the result.
 */
export function encryptGoFields(container: Container, key: BytesOrText, options?: GoOptions): Container {
  if (container.has('password')) {
    throw new ErafError(
      'invalid_argument',
      "The Go SDK's encryption would leave the password readable.",
      'Delete the password, or use seal.',
    )
  }
  const drawn = options?.nonce || container.has('nonce') ? undefined : randomBytes(NONCE_LENGTH)
  const encrypted = mapFields(container, key, options?.nonce ?? drawn ?? container.get('nonce'), encryptGoField)
  return drawn ? encrypted.set('nonce', drawn) : encrypted
}

/** Whether the fields look like the output of `EncryptEverything`. A guess: nothing in such a file says so. */
export function looksGoEncrypted(container: Container): boolean {
  const values = ENCRYPTED_FIELDS.map((field) => container.get(field)).filter((value) => value.length > 0)
  if (values.length === 0 || !values.every(couldBeCiphertext)) return false
  // A binary token or key alone proves nothing; these fields are otherwise text or DER.
  const usuallyReadable: Field[] = ['email', 'username', 'certificate']
  return container.get('nonce').length === NONCE_LENGTH || usuallyReadable.some((field) => container.has(field))
}

/** The key that decrypts this container, from a file that holds it raw, typed, in hex or in base64. */
export function findGoKey(container: Container, keyFile: BytesOrText, options?: GoOptions): Bytes {
  const text = decodeText(keyFile)
  const hex = /^(?:0x|eraf_key_)?((?:[\da-f]{2}){16,32})$/i.exec(text.trim())?.[1]
  const readings = [
    toBytes(keyFile, 'The key'),
    utf8(text.replace(/(\r\n|\n|\r)$/, '')),
    hex === undefined ? undefined : hexToBytes(hex),
    fromBase64(text.trim()),
  ]
  let failure: unknown = invalidKey()
  for (const key of readings) {
    if (!key || !KEY_LENGTHS.includes(key.length)) continue
    try {
      decryptGoFields(container, key, options).wipe()
      return new Uint8Array(key)
    } catch (error) {
      failure = error
    }
  }
  throw failure
}

function couldBeCiphertext(value: Uint8Array): boolean {
  if (value.length <= TAG_LENGTH || strictText(value) !== undefined) return false
  const isDer =
    value[0] === 0x30 && value[1] === 0x82 && (value[2] as number) * 256 + (value[3] as number) <= value.length
  return !isDer && strictText(value.subarray(0, 4)) !== 'ESIG'
}

function mapFields(
  container: Container,
  key: BytesOrText,
  nonce: Uint8Array,
  convert: typeof decryptGoField,
): Container {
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
    throw new ErafError(
      'invalid_argument',
      "The Go SDK's encryption needs a nonce of 12 bytes, and the container has none of that length.",
      'Pass the nonce that the Go program used (--go-nonce).',
    )
  }
  return gcm(bytes, nonce)
}

function invalidKey(): ErafError {
  return new ErafError('invalid_key', 'A Go key is 16, 24 or 32 bytes.', 'Use the key that the Go program used.')
}
