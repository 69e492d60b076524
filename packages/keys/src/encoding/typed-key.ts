// go-crpt's typed keys: 01 for Ed25519, its only type, then the public key, or the seed and the public key.
// They have functions of their own because one that has lost a byte would pass for a bare key.
import type { Bytes } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { zeroingNow } from '../buffers.js'
import { invalidKey } from '../errors.js'
import { PrivateKey } from '../model/private-key.js'
import { PublicKey } from '../model/public-key.js'
import { typeByName } from '../model/registry.js'

const ED25519 = 1
const KEY_LENGTH = 32

function untyped(input: Uint8Array, length: number): Uint8Array {
  const bytes = toBytes(input, 'The typed key')
  if (bytes.length !== 1 + length) throw invalidKey(`The typed key has ${bytes.length} bytes, not ${1 + length}.`)
  if (bytes[0] !== ED25519) throw invalidKey("The typed key's first byte is not 01, for Ed25519.")
  return bytes.subarray(1)
}

/** Reads the 33 bytes of a typed Ed25519 public key. */
export async function parseTypedPublicKey(bytes: Uint8Array): Promise<PublicKey> {
  return PublicKey.fromRaw(typeByName('ed25519'), untyped(bytes, KEY_LENGTH))
}

/** Reads the 65 bytes of a typed Ed25519 private key. */
export async function parseTypedPrivateKey(bytes: Uint8Array): Promise<PrivateKey> {
  const pair = untyped(bytes, 2 * KEY_LENGTH)
  const publicKey = pair.subarray(KEY_LENGTH)
  return PrivateKey.fromRaw({ type: typeByName('ed25519'), secret: pair.subarray(0, KEY_LENGTH), publicKey })
}

/** The typed form of either half of an Ed25519 key. */
export function toTypedKey(key: PublicKey | PrivateKey): Bytes {
  const publicKey = key instanceof PrivateKey ? key.publicKey : key
  if (!(publicKey instanceof PublicKey) || publicKey.type !== 'ed25519') {
    throw invalidKey('Only an Ed25519 key has a typed form.', 'Use its PEM or JWK.')
  }
  const seed = key instanceof PrivateKey ? key.toRaw() : new Uint8Array(0)
  return zeroingNow(seed, () => concat([Uint8Array.of(ED25519), seed, publicKey.toRaw()]))
}
