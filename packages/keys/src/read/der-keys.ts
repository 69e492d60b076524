// The key in each ASN.1 form.
import { equalBytes } from '@eraf/core/utils'
import { bits, children, count, type Der, expect, oid, outline, readOid, sequence, TAG } from '../der/index.js'
import { ensure, unsupported } from '../errors.js'
import type { KeyType, TypedKey } from '../model/key-type.js'
import { findType, typeByName } from '../model/registry.js'
import { nameOfCurve } from './explicit-curve.js'

const EC_PUBLIC_KEY = '1.2.840.10045.2.1'
const RSA_ENCRYPTION = '1.2.840.113549.1.1.1'
const RSA_PSS = '1.2.840.113549.1.1.10'
const SEC1_CURVE_TAG = 0xa0
const PKCS8_PUBLIC_KEY_TAG = 0x81

export function readPkcs8(der: Der): TypedKey {
  const [version, algorithm, content, ...rest] = children(der)
  ensure(count(version) <= 1)
  const key = readContent(typeOf(algorithm), expect(content, TAG.OCTET_STRING).content)
  const stated = rest.find(({ tag }) => tag === PKCS8_PUBLIC_KEY_TAG)
  return stated ? { ...key, publicKey: bits(stated, PKCS8_PUBLIC_KEY_TAG) } : key
}

export function readSec1(der: Der): TypedKey {
  const curve = expect(der.children[2], SEC1_CURVE_TAG).content
  return readContent(typeOf(outline(sequence(oid(EC_PUBLIC_KEY), curve))), der.bytes)
}

export function readSpki(der: Der | undefined): TypedKey {
  const [algorithm, key] = children(der, TAG.SEQUENCE)
  return { type: typeOf(algorithm), publicKey: bits(key) }
}

function typeOf(algorithm: Der | undefined): KeyType {
  const { bytes, children: members } = expect(algorithm, TAG.SEQUENCE)
  const [id, parameters] = [readOid(members[0]), members[1]]
  if (id === RSA_PSS) throw unsupported('The key is restricted to RSA-PSS.', 'Use a plain RSA key.')
  if (id === EC_PUBLIC_KEY && parameters?.tag === TAG.SEQUENCE) return typeByName(nameOfCurve(parameters))
  // Some writers leave out the NULL that RSA has for parameters.
  return id === RSA_ENCRYPTION ? typeByName('rsa') : findType((type) => equalBytes(type.algorithm, bytes))
}

function readContent(type: KeyType, content: Uint8Array): TypedKey {
  return { type, ...(type.readPkcs8?.(content) ?? { secret: content }) }
}
