// RSAES-OAEP on a plain value (RFC 8017, section 7.1), for systems that exchange such values. To protect data, seal it.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { unpooled } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { copyBytes, zeroing } from '../buffers.js'
import { invalidArgument, invalidKey, tooLarge } from '../errors.js'
import type { OaepParameters } from '../model/key-type.js'
import { type KeyInput, parsePublicKey, withPrivateKey } from '../read/parse.js'

/** Options of `encrypt` and `decrypt`. Both sides must use the same. */
export interface OaepOptions {
  /** For the label and the mask. The default is SHA-256. */
  hash?: OaepParameters['hash']
  /** Bound to the ciphertext, and not stored in it. The default is empty. */
  label?: BytesOrText
}

const HASH_LENGTHS = { 'SHA-1': 20, 'SHA-256': 32, 'SHA-384': 48, 'SHA-512': 64 }

/** Encrypts one short value to an RSA key. */
export async function encrypt(plaintext: BytesOrText, key: KeyInput, options?: OaepOptions): Promise<Bytes> {
  const parameters = oaepParameters(options)
  return zeroing(copyBytes(plaintext, 'The plaintext'), async (bytes) => {
    const publicKey = await parsePublicKey(key)
    const { operations } = publicKey
    if (!operations.encrypt || !operations.modulus) throw notRsa(publicKey.type)
    const most = operations.modulus.length - 2 * HASH_LENGTHS[parameters.hash] - 2
    if (bytes.length > most) {
      const reason = `With ${parameters.hash}, this key encrypts at most ${most} bytes.`
      throw tooLarge(reason, 'Seal a container to the key instead.')
    }
    return unpooled(await operations.encrypt(bytes, parameters))
  })
}

/** Decrypts a value, or throws `authentication_failed`. Anyone who has the public key can have encrypted it. */
export async function decrypt(ciphertext: Uint8Array, key: KeyInput, options?: OaepOptions): Promise<Bytes> {
  const parameters = oaepParameters(options)
  const bytes = copyBytes(ciphertext, 'The ciphertext')
  return withPrivateKey(key, async (privateKey) => {
    const own = privateKey.operations
    const { modulus } = privateKey.publicKey.operations
    if (!modulus) throw notRsa(privateKey.type)
    if (!own.decrypt) throw invalidKey('This RSA key is not allowed to decrypt.', 'Use one that is made for RSA-OAEP.')
    const plaintext = bytes.length === modulus.length && (await own.decrypt(bytes, parameters))
    if (plaintext) return unpooled(plaintext)
    throw new ErafError(
      'authentication_failed',
      'The value is damaged, or was encrypted with another key, hash or label.',
      'Check the key, and give the hash and label that the sender used.',
    )
  })
}

function oaepParameters(options: OaepOptions | undefined): OaepParameters {
  checkOptions(options, ['hash', 'label'])
  const { hash = 'SHA-256', label = '' } = options ?? {}
  if (!Object.hasOwn(HASH_LENGTHS, hash)) {
    throw invalidArgument('The hash is unknown.', 'Use SHA-256, SHA-384, SHA-512 or SHA-1.')
  }
  return { hash, label: copyBytes(label, 'The label') }
}

function notRsa(type: string): ErafError {
  return invalidKey(`This is a ${type} key, and only RSA encrypts a plain value.`, 'Seal a container to it instead.')
}
