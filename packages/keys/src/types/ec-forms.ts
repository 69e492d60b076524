// For the authors of key types on a Weierstrass curve: the ASN.1 forms that all such curves share. `width` is in bytes.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes } from '@eraf/core/utils'
import {
  bitString,
  bits,
  count,
  element,
  expect,
  integer,
  octets,
  readSequence,
  sequence,
  TAG,
  unsigned,
} from '../der/index.js'
import { damagedKey } from '../errors.js'
import type { KeyType, RawKey } from '../model/key-type.js'
import { fixedWidth } from './fixed-width.js'

const PUBLIC_KEY_TAG = 0xa1

/** A type's `derSignatures`, between `r ‖ s` and a SEQUENCE of the two. */
export function derSignatures(width: number): NonNullable<KeyType['derSignatures']> {
  function encode(raw: Uint8Array): Uint8Array {
    if (raw.length !== 2 * width) throw new RangeError('The signature is not r ‖ s.')
    return sequence(integer(raw.slice(0, width)), integer(raw.slice(width)))
  }

  function decode(der: Uint8Array): Uint8Array {
    const [r, s] = readSequence(der)
    const raw = concat([fixedWidth(unsigned(r), width), fixedWidth(unsigned(s), width)])
    // Of all that parses, only the one shortest spelling of two numbers comes back the same.
    if (!equalBytes(encode(raw), der)) throw new RangeError('The signature is not in DER.')
    return raw
  }

  return { encode, decode }
}

/** For `pkcs8`: the ECPrivateKey of RFC 5915, as OpenSSL writes it. */
export function writeSec1(secret: Uint8Array, publicKey: Uint8Array): Bytes {
  return sequence(integer(1), octets(secret), element(PUBLIC_KEY_TAG, bitString(publicKey)))
}

/** For `readPkcs8`: the secret in an ECPrivateKey, and the public key if it states one. */
export function readSec1(der: Uint8Array, width: number): RawKey {
  const [version, secret, ...rest] = readSequence(der)
  if (count(version) !== 1) throw damagedKey()
  const stated = rest.find(({ tag }) => tag === PUBLIC_KEY_TAG)
  return {
    secret: fixedWidth(expect(secret, TAG.OCTET_STRING).content, width),
    publicKey: stated && bits(stated.children[0]),
  }
}
