// SM2 encryption of a plain value, for systems that exchange such values.
import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { type KeyInput, parsePublicKey, registerKeyType, withPrivateKey } from '@eraf/keys'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { decrypt, encrypt, OVERHEAD } from './cipher.js'
import { Point } from './curve.js'
import { sm2 } from './key-type.js'

const MAX_LENGTH = 2 ** 20

/** Encrypts 1 byte to 1 MiB, as C1C3C2 with no ASN.1. */
export async function sm2Encrypt(plaintext: BytesOrText, key: KeyInput): Promise<Bytes> {
  registerKeyType(sm2)
  const bytes = copyOf(plaintext, 'The plaintext', MAX_LENGTH)
  try {
    if (bytes.length === 0) throw new ErafError('invalid_argument', 'The plaintext is empty.', 'Give 1 byte or more.')
    const publicKey = await parsePublicKey(key, { type: 'sm2' })
    return encrypt(bytes, Point.fromBytes(publicKey.toRaw()))
  } finally {
    bytes.fill(0)
  }
}

/** Decrypts a value, or throws `authentication_failed`. Anyone who has the public key can have encrypted it. */
export async function sm2Decrypt(ciphertext: Uint8Array, key: KeyInput): Promise<Bytes> {
  registerKeyType(sm2)
  const bytes = copyOf(ciphertext, 'The ciphertext', MAX_LENGTH + OVERHEAD)
  const secret = await withPrivateKey(key, (own) => own.toRaw(), { type: 'sm2' })
  const plaintext = decrypt(bytes, bytesToNumberBE(secret))
  secret.fill(0)
  if (plaintext) return plaintext
  const hint = 'Check the key, and that the value is C1C3C2, starts with 04 and is not in ASN.1.'
  throw new ErafError('authentication_failed', 'The value is damaged, or was encrypted to another key.', hint)
}

function copyOf(input: BytesOrText, what: string, most: number): Uint8Array {
  const bytes = toBytes(input, what)
  if (bytes.length <= most) return new Uint8Array(bytes)
  throw new ErafError('too_large', `${what} is over the limit of 1 MiB.`, 'Encrypt a key, not the data.')
}
