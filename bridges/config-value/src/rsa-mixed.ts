// OAEP with two hashes, as legacy values have. Loaded only for those, since it brings in @eraf/keys.
import type { Bytes } from '@eraf/core'
import { type Jwk, parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { decryptMixedOaep, encryptMixedOaep, type MixedOaepOptions } from '@eraf/keys/legacy-rsa'
import '@eraf/keys/rsa'

export async function encryptMixed(jwk: Jwk, plaintext: Uint8Array, hashes: MixedOaepOptions): Promise<Bytes> {
  return encryptMixedOaep(plaintext, await parsePublicKey(jwk), hashes)
}

export async function decryptMixed(jwk: Jwk, ciphertext: Uint8Array, hashes: MixedOaepOptions): Promise<Bytes> {
  const key = await parsePrivateKey(jwk)
  try {
    return decryptMixedOaep(ciphertext, key, hashes)
  } finally {
    key.wipe()
  }
}
