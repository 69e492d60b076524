// Tells ASN.1 structures apart by their shape, because labels and file names are often wrong.
import { unlessRefused } from '@eraf/core/internal'
import { toHex } from '@eraf/core/utils'
import { contextTag, type Der, outline, readOid, TAG } from '../der/index.js'
import { wrongPassphrase } from '../errors.js'
import { typeByName } from '../model/registry.js'
import { readPkcs8, readSec1, readSpki } from './der-keys.js'
import { checkPartCount } from './limits.js'
import { type Part, type PartKind, part } from './part.js'

const SIGNED_DATA = '1.2.840.113549.1.7.2'
/** What was signed, the algorithm and the signature. */
const SIGNED_SHAPE = '303003'
/** The uses that a certificate is trusted and rejected for, an alias, a key ID and more, each optional. */
const TRUST_SETTINGS = /^(30)?(a0)?(0c)?(04)?(a1)?$/
const PKCS12_HINT =
  'Run `eraf import FILE --source-passphrase-file F -o OUT` and use that container, or call fromPkcs12 of @eraf/x509.'

/** The parts of one or more joined values, or `undefined` if the first is not a known structure. */
export function derParts(bytes: Uint8Array, place?: string): Part[] | undefined {
  const parts: Part[] = []
  // White space at the end is ignored, since editors add a line end even to a binary file.
  const end = bytes.findLastIndex((byte) => byte > 0x20)
  for (let at = 0; at <= end; ) {
    const [rest, where, last] = [bytes.subarray(at), place ?? `byte ${at}`, parts.at(-1)]
    const value = rest[0] === TAG.SEQUENCE ? unlessMalformed(() => outline(rest)) : undefined
    const known = value && unlessMalformed(() => partsOfValue(value, where))
    if (known) for (const each of known) parts.push(each)
    else if (!last) return undefined
    else if (!value || unlessMalformed(() => shapeOf(value)) === undefined) return [...parts, damagedDer(rest, where)]
    else if (isTrustSettings(value, last)) last.trustSettings = value.bytes
    // A signed value of an unknown shape could be a damaged leaf.
    else parts.push(shapeOf(value) === SIGNED_SHAPE ? damagedDer(value.bytes, where) : other(value, where))
    checkPartCount(parts.length)
    at += value?.bytes.length ?? rest.length
  }
  return parts.length > 0 ? parts : undefined
}

/** Tells DER from text that starts with "0", which is the same byte as the tag of a SEQUENCE. */
export function startsLikeDer(bytes: Uint8Array): boolean {
  const [first, length = 0, inner = 0] = bytes
  const isLong = length >= 0x80 && length <= 0x84
  return (
    first === TAG.SEQUENCE &&
    (isLong || inner === TAG.INTEGER || (inner === TAG.SEQUENCE && length + 2 === bytes.length))
  )
}

/** A part for DER that does not parse. Its first bytes give its kind, so that the error can say what is damaged. */
export function damagedDer(bytes: Uint8Array, where: string): Part {
  const length = bytes[1] ?? 0
  const start = toHex(bytes.subarray(length > 0x80 ? 2 + length - 0x80 : 2).subarray(0, 4))
  const kind = start === '02010330' ? 'pkcs12' : start.startsWith('02') ? 'privateKey' : 'certificate'
  return part(kind, where, { bytes, damaged: true })
}

/** The key in what a passphrase decrypted. If there is none, the passphrase was wrong. */
export function decryptedPart(plaintext: Uint8Array): Part {
  const [found, more] = unlessRefused(() => derParts(plaintext)) ?? []
  if (found?.kind === 'privateKey' && found.read && !more) return found
  plaintext.fill(0)
  throw wrongPassphrase()
}

/** The fields of a certificate's signed part, from the serial number on. */
export function certificateFields(certificate: Der): Der[] {
  const fields = certificate.children[0]?.children ?? []
  return contextTag(fields[0]) === 0 ? fields.slice(1) : fields
}

/** Passes `too_large` on. */
const unlessMalformed = <T>(read: () => T): T | undefined => unlessRefused(read, 'invalid_key')

/** The hex of the members' tags: 02 is INTEGER, 03 BIT STRING, 04 OCTET STRING, 06 OID, 30 SEQUENCE and a0 `[0]`. */
function shapeOf({ children }: Der): string {
  return toHex(new Uint8Array(children.map(({ tag }) => tag)))
}

function other({ bytes }: Der, where: string): Part {
  return part('other', where, { bytes })
}

function isTrustSettings(value: Der, before: Part): boolean {
  return before.kind === 'certificate' && !before.trustSettings && TRUST_SETTINGS.test(shapeOf(value))
}

function partsOfValue(der: Der, where: string): Part[] | undefined {
  const { bytes, children } = der
  const [first, second] = children as [Der, Der]
  const shape = shapeOf(der)
  const one = (kind: PartKind, more?: Partial<Part>): Part[] => [part(kind, where, { bytes, ...more })]

  if (shape === SIGNED_SHAPE) return signedParts(der, where)
  if (shape.startsWith('023004')) return one('privateKey', { form: 'PKCS#8', read: () => readPkcs8(der) })
  if (/^0204(a0)?(a1)?$/.test(shape)) return one('privateKey', { form: 'SEC 1', read: () => readSec1(der) })
  if (/^(02){9}(30)?$/.test(shape)) {
    return one('privateKey', { form: 'PKCS#1', read: () => ({ type: typeByName('rsa'), secret: bytes }) })
  }
  if (shape === '3003') return one('publicKey', { read: () => readSpki(der) })
  if (shape === '0202' && second.content.length <= 8) {
    return one('publicKey', { read: () => ({ type: typeByName('rsa'), publicKey: bytes }) })
  }
  if (shape === '3004' && first.children[0]?.tag === TAG.OID) {
    return one('encryptedKey', {
      async decrypt(passphrase, onProgress) {
        const { decryptUnder, readScheme } = await import('../encrypted/schemes.js')
        return decryptedPart(await decryptUnder(readScheme(first.bytes), second.content, passphrase, onProgress))
      },
    })
  }
  if (shape === '06a0') return (readOid(first) === SIGNED_DATA && signedDataParts(second, where)) || one('pkcs7')
  if (/^0230(30)?$/.test(shape) && contextTag(second.children[1]) === 0) return one('pkcs12', { hint: PKCS12_HINT })
  if (/^(02){6}$/.test(shape)) {
    const hint = 'Make a new key with `eraf keygen --type ed25519 -o KEY`.'
    return one('privateKey', { what: 'a DSA key, which is obsolete', hint })
  }
  return undefined
}

/** Certificates, signing requests and revocation lists differ only in what was signed. */
function signedParts(der: Der, where: string): Part[] | undefined {
  const { bytes } = der
  const fields = certificateFields(der)
  const shape = shapeOf(der.children[0] as Der)
  if (/^(a0)?023030303030/.test(shape)) return [part('certificate', where, { bytes, read: () => readSpki(fields[5]) })]
  if (/^(02)?30301[78]/.test(shape)) return [part('crl', where, { bytes })]
  const isRequest = /^023030(a0)?$/.test(shape) && fields[2]?.children[1]?.tag === TAG.BIT_STRING
  return isRequest ? [part('request', where, { bytes })] : undefined
}

// RFC 5652 section 5.1: the certificates are under [0], and the revocation lists under [1].
function signedDataParts(wrapper: Der, where: string): Part[] | undefined {
  const parts = (wrapper.children[0]?.children ?? []).flatMap((field) => {
    const kind = (['certificate', 'crl'] as const)[contextTag(field) ?? -1]
    if (!kind) return []
    return field.children.flatMap((each) => {
      // Other tags mark other formats, such as an attribute certificate or an OCSP response.
      if (each.tag !== TAG.SEQUENCE) return other(each, where)
      const known = unlessMalformed(() => (shapeOf(each) === SIGNED_SHAPE ? signedParts(each, where) : undefined))
      return known ?? part(kind, where, { bytes: each.bytes, damaged: true })
    })
  })
  return parts.length > 0 ? parts : undefined
}
