// Tells ASN.1 structures apart by their shape, because labels and file names are often wrong.
import { equalBytes } from '@eraf/core/utils'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { bits, count, type Der, expect, trySequence } from '../der/read.js'
import { OCTET_STRING, OID, SEQUENCE, sequence } from '../der/write.js'
import { damagedKey, invalidKey, unsupported, wrongPassphrase } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { typeByAlgorithm, typeByName } from '../model/registry.js'
import type { Found, Scratch, TypedKey } from './found.js'

const EC_PUBLIC_KEY = '06072a8648ce3d0201'
const RSA_ENCRYPTION = '06092a864886f70d010101'
const RSA_PSS = '06092a864886f70d01010a'
const BASIC_CONSTRAINTS = '0603551d13'
const BOOLEAN = 0x01
const CONTEXT_0 = 0xa0
const EXTENSIONS_TAG = 0xa3
const PKCS8_PUBLIC_KEY_TAG = 0x81

/** What the bytes hold, or `undefined` if they are no structure that we know. */
export function readDer(bytes: Uint8Array, scratch: Scratch): Found[] | undefined {
  const first = trySequence(bytes)
  const found = first && readValue(first, scratch)
  if (!found) return undefined
  // Values may be joined, and one that went unread could be the leaf or another key.
  for (let rest = bytes.subarray(first.bytes.length); !isPadding(rest); ) {
    const next = trySequence(rest)
    const more = next && readValue(next, scratch)
    rest = rest.subarray(next?.bytes.length)
    if (more) found.push(...more)
    else if (!found.some(({ is }) => is === 'certificate')) return undefined
    // OpenSSL puts trust settings after a certificate.
    else if (!next || !isPadding(rest)) throw invalidKey('The certificate is followed by data of another kind.')
  }
  return found
}

/** Editors add a line end to anything. */
const isPadding = (bytes: Uint8Array): boolean => bytes.every((byte) => byte <= 0x20)

function readValue(der: Der, scratch: Scratch): Found[] | undefined {
  const { children } = der
  const [first, second] = children
  const shape = bytesToHex(Uint8Array.from(children, ({ tag }) => tag))

  if (shape === '303003') return [readSigned(der)]
  if (shape.startsWith('023004')) return [{ is: 'private', read: () => readPkcs8(children) }]
  if (/^0204(a0)?(a1)?$/.test(shape)) return [{ is: 'private', read: () => readSec1(der) }]
  if (/^(02){9}(30)?$/.test(shape)) {
    return [{ is: 'private', read: () => ({ type: typeByName('rsa'), secret: der.bytes }) }]
  }
  if (shape === '3003') return [{ is: 'public', read: () => readSpki(der) }]
  if (shape === '0202' && (second as Der).content.length <= 8) {
    return [{ is: 'public', read: () => ({ type: typeByName('rsa'), publicKey: der.bytes }) }]
  }
  if (shape === '3004' && first?.children[0]?.tag === OID) return [encryptedPkcs8(first, second as Der, scratch)]
  if (shape === '06a0') return readPkcs7(second as Der)
  if (/^0230(30)?$/.test(shape) && second?.children[1]?.tag === CONTEXT_0) {
    const hint =
      'Run `eraf import FILE --source-passphrase-file F -o OUT` and use that container, or call fromPkcs12 of @eraf/x509.'
    return [{ is: 'other', what: 'a PKCS#12 file', hint }]
  }
  if (/^(02){6}$/.test(shape)) {
    const hint = 'Make a new key with `eraf keygen --type ed25519 -o KEY`.'
    return [{ is: 'other', what: 'a DSA key, which is obsolete', hint }]
  }
  return undefined
}

/** Reads what a passphrase decrypted. Noise means that it was the wrong one. */
export function readDecrypted(plaintext: Uint8Array, scratch: Scratch): TypedKey {
  const [found, more] = readDer(scratch.keep(plaintext), scratch) ?? []
  if (found?.is !== 'private' || more) throw wrongPassphrase()
  return found.read()
}

function typeOf(algorithm: Der | undefined): KeyType {
  const { bytes, children } = expect(algorithm, SEQUENCE)
  const oid = bytesToHex(expect(children[0], OID).bytes)
  if (oid === RSA_PSS) throw unsupported('The key is restricted to RSA-PSS.', 'Use a plain RSA key.')
  if (oid === EC_PUBLIC_KEY && children[1]?.tag === SEQUENCE) {
    throw unsupported(
      'The key spells out its curve instead of naming it.',
      'Convert it with `openssl ec -param_enc named_curve`.',
    )
  }
  // Some writers leave out the NULL that RSA has for parameters.
  return typeByAlgorithm(oid === RSA_ENCRYPTION ? BUILT_IN.rsa.algorithm : bytes)
}

function readContent(type: KeyType, content: Uint8Array): TypedKey {
  return { type, ...(type.readPkcs8?.(content) ?? { secret: content }) }
}

function readPkcs8([version, algorithm, content, ...rest]: Der[]): TypedKey {
  if (count(version) > 1) throw damagedKey()
  const key = readContent(typeOf(algorithm), expect(content, OCTET_STRING).content)
  const stated = rest.find(({ tag }) => tag === PKCS8_PUBLIC_KEY_TAG)
  return stated ? { ...key, publicKey: bits(stated, PKCS8_PUBLIC_KEY_TAG) } : key
}

function readSec1(der: Der): TypedKey {
  const curve = expect(der.children[2], CONTEXT_0).content
  return readContent(typeOf(trySequence(sequence(hexToBytes(EC_PUBLIC_KEY), curve))), der.bytes)
}

function readSpki(der: Der | undefined): TypedKey {
  const [algorithm, key] = expect(der, SEQUENCE).children
  return { type: typeOf(algorithm), publicKey: bits(key) }
}

function encryptedPkcs8(algorithm: Der, ciphertext: Der, scratch: Scratch): Found {
  return {
    is: 'encrypted',
    async decrypt(passphrase, onProgress) {
      const { pbeDecrypt } = await import('../encrypted/pbe.js')
      return readDecrypted(await pbeDecrypt(algorithm.bytes, ciphertext.content, passphrase, { onProgress }), scratch)
    },
  }
}

/** Certificates, signing requests and revocation lists differ only in what was signed. */
function readSigned(der: Der): Found {
  const signed = der.children[0]?.children ?? []
  if (signed.length <= 4 && signed[2]?.children[1]?.tag === 0x03) {
    return { is: 'other', what: 'a certificate signing request', hint: 'Use the key or the certificate made for it.' }
  }
  const [, , issuer, validity, subject, spki] = signed.slice(signed[0]?.tag === CONTEXT_0 ? 1 : 0)
  if (!issuer || !subject || validity?.tag !== SEQUENCE || spki?.tag !== SEQUENCE) {
    return { is: 'other', what: 'a revocation list or a damaged certificate' }
  }
  return {
    is: 'certificate',
    read: () => readSpki(spki),
    spki: spki.bytes,
    subject: bytesToHex(subject.bytes),
    issuer: bytesToHex(issuer.bytes),
    // Old roots have no CA flag.
    mayIssue: authorityFlag(signed) ?? equalBytes(subject.bytes, issuer.bytes),
  }
}

/** What the basic constraints say, if the certificate has them (RFC 5280 section 4.2.1.9). */
function authorityFlag(signed: Der[]): boolean | undefined {
  const extensions = signed.find(({ tag }) => tag === EXTENSIONS_TAG)?.children[0]?.children ?? []
  const basics = extensions.find(({ children: [id] }) => id && bytesToHex(id.bytes) === BASIC_CONSTRAINTS)
  if (!basics) return undefined
  const flag = trySequence((basics.children.at(-1) as Der).content)?.children[0]
  return flag?.tag === BOOLEAN && Boolean(flag.content[0])
}

function readPkcs7(content: Der): Found[] {
  const certificates = content.children[0]?.children.find(({ tag }) => tag === CONTEXT_0)?.children ?? []
  return certificates.length > 0 ? certificates.map(readSigned) : [{ is: 'other', what: 'a PKCS#7 message' }]
}
