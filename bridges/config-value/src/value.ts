import { type BytesOrText, ErafError } from '@eraf/core'
import { boundedCopy, checkTypes, copyBytes, ifRefused, readOptions, zeroing } from '@eraf/core/internal'
import { concat, decodeText, randomBytes, strictText } from '@eraf/core/utils'
import { decrypt, encrypt, type PrivateKey } from '@eraf/keys'
import { decryptMixedOaep, encryptMixedOaep } from '@eraf/keys/legacy-rsa'
import { gcm } from '@noble/ciphers/aes.js'
import {
  type AesEnvelope,
  formatEnvelope,
  formatLegacy,
  LEGACY_HASHES,
  LEGACY_IV_LENGTH,
  parseEnvelope,
  type RsaEnvelope,
  TAG_LENGTH,
} from './envelope.js'
import { type DecryptionKey, type KeyInput, type Material, publicHalf, readDecryptionKey, readKey } from './key.js'

/** How a value is written. */
export interface EncryptOptions {
  /** Writes the form with no JSON header, for readers that know no other. */
  legacy?: boolean | undefined
}

/** Leaves room for the two layers of base64, so that whatever is encrypted can be read again. */
const MAX_AES_PLAINTEXT = 4 * 2 ** 20
/** Two SHA-256 digests and two bytes. */
const OAEP_OVERHEAD = 66

/** Encrypts to `enc:...`. In a config file, write it between `${` and `}`. */
export async function encryptValue(plaintext: BytesOrText, key: KeyInput, options?: EncryptOptions): Promise<string> {
  const legacy = wantsLegacy(options)
  return zeroing(copyBytes(plaintext, 'The plaintext'), async (bytes) =>
    encryptBytes(bytes, await readKey(key), legacy),
  )
}

/** Decrypts one `enc:...` or `${enc:...}`, in the JSON or the legacy form. */
export async function decryptValue(value: BytesOrText, key: KeyInput): Promise<string> {
  const text = decodeText(boundedCopy(value, 'The value'))
  return decryptToText(unwrap(text), await readDecryptionKey(key))
}

export function wantsLegacy(options: EncryptOptions | undefined): boolean {
  const { legacy = false } = readOptions(options, ['legacy'])
  checkTypes('boolean', { legacy })
  return legacy
}

/** A lone value, without the space and the braces around it. */
export const unwrap = (text: string): string => text.trim().replace(/^\$\{([^}]*)\}$/, '$1')

export function maxPlaintextLength(key: Material): number {
  return key instanceof Uint8Array ? MAX_AES_PLAINTEXT : Math.ceil((publicHalf(key).bits as number) / 8) - OAEP_OVERHEAD
}

export async function encryptBytes(plaintext: Uint8Array, key: Material, legacy: boolean): Promise<string> {
  const most = maxPlaintextLength(key)
  if (plaintext.length > most) {
    const reason = `The plaintext has ${plaintext.length} bytes, and this key encrypts at most ${most}.`
    const hint =
      key instanceof Uint8Array ? 'Check that it is the right value.' : 'Use an AES key for a value this long.'
    throw new ErafError('too_large', reason, hint)
  }
  if (key instanceof Uint8Array) {
    const iv = randomBytes(legacy ? LEGACY_IV_LENGTH : 12)
    const sealed = gcm(key, iv).encrypt(plaintext)
    if (legacy) return formatLegacy(concat([iv, sealed]))
    return formatEnvelope({ type: 'AES', iv, ciphertext: sealed.slice(0, -TAG_LENGTH), tag: sealed.slice(-TAG_LENGTH) })
  }
  if (legacy) return formatLegacy(encryptMixedOaep(plaintext, publicHalf(key), LEGACY_HASHES))
  return formatEnvelope({
    type: 'RSA',
    ciphertext: await encrypt(plaintext, key),
    hash: 'SHA-256',
    maskHash: 'SHA-256',
  })
}

export async function decryptBytes(value: string, key: DecryptionKey): Promise<Uint8Array> {
  const keyType = key instanceof Uint8Array ? 'AES' : 'RSA'
  const envelope = parseEnvelope(value, keyType)
  const hint = 'Use the key that it was encrypted with.'
  if (envelope.type !== keyType) {
    throw new ErafError('key_mismatch', `The value needs an ${envelope.type} key, and this one is ${keyType}.`, hint)
  }
  const plaintext =
    envelope.type === 'AES'
      ? decryptAes(envelope, key as Uint8Array)
      : await decryptRsa(envelope, key as PrivateKey).catch(ifRefused(undefined, 'authentication_failed'))
  if (plaintext) return plaintext
  throw new ErafError('authentication_failed', 'The value was encrypted with another key, or is damaged.', hint)
}

function decryptAes({ iv, ciphertext, tag }: AesEnvelope, key: Uint8Array): Uint8Array | undefined {
  try {
    return gcm(key, iv).decrypt(concat([ciphertext, tag]))
  } catch {
    return undefined
  }
}

async function decryptRsa({ ciphertext, hash, maskHash }: RsaEnvelope, key: PrivateKey): Promise<Uint8Array> {
  return hash === maskHash ? decrypt(ciphertext, key, { hash }) : decryptMixedOaep(ciphertext, key, { hash, maskHash })
}

export async function decryptToText(value: string, key: DecryptionKey): Promise<string> {
  const text = await zeroing(await decryptBytes(value, key), strictText)
  if (text !== undefined) return text
  const hint = 'Decrypt it as part of a UTF-8 file, which keeps any bytes.'
  throw new ErafError('not_text', 'The value decrypts to bytes that are not UTF-8 text.', hint)
}
