// For the authors of key types on a Weierstrass curve: the ASN.1 forms that all such curves share. `width` is in bytes.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes } from '@eraf/core/utils'
import * as der from '../der/index.js'
import { ensure } from '../errors.js'
import type { KeyType, RawKey } from '../model/key-type.js'

const PUBLIC_KEY_TAG = 0xa1

/** A type's `derSignatures`, between `r ‖ s` and a SEQUENCE of the two. */
export function derSignatures(width: number): NonNullable<KeyType['derSignatures']> {
  function encode(raw: Uint8Array): Uint8Array {
    if (raw.length !== 2 * width) throw new RangeError('The signature is not r ‖ s.')
    return der.sequence(der.integer(raw.slice(0, width)), der.integer(raw.slice(width)))
  }

  function decode(signature: Uint8Array): Uint8Array {
    const [r, s] = der.readSequence(signature)
    const raw = concat([r, s].map((number) => der.fixedWidth(der.unsigned(number), width)))
    // Only the one DER encoding of the two numbers comes back the same.
    if (!equalBytes(encode(raw), signature)) throw new RangeError('The signature is not in DER.')
    return raw
  }

  return { encode, decode }
}

/** For `pkcs8`: the ECPrivateKey of RFC 5915, as OpenSSL writes it. */
export function writeSec1(secret: Uint8Array, publicKey: Uint8Array): Bytes {
  return der.sequence(der.integer(1), der.octets(secret), der.element(PUBLIC_KEY_TAG, der.bitString(publicKey)))
}

/** For `readPkcs8`: the secret in an ECPrivateKey, and the public key if it states one. */
export function readSec1(bytes: Uint8Array, width: number): RawKey {
  const [version, secret, ...rest] = der.readSequence(bytes)
  ensure(der.count(version) === 1)
  const stated = rest.find(({ tag }) => tag === PUBLIC_KEY_TAG)
  return {
    secret: der.fixedWidth(der.expect(secret, der.TAG.OCTET_STRING).content, width),
    publicKey: stated && der.bits(stated.children[0]),
  }
}
