// The structure of a PKCS#12 file (RFC 7292 section 4). Windows, Java and Firefox write it as BER.
import { ErafError } from '@eraf/core'
import { BmpString } from 'asn1js'
import { children, expect, parse, raw, readOctets, readOid, type Value } from '../certificate/asn1.js'
import { checkCertificateCount } from '../limits.js'
import { decryptionCost } from './cost.js'
import * as ids from './ids.js'
import { type Mac, readMac } from './mac.js'

export interface Encrypted {
  algorithm: Uint8Array
  ciphertext: Uint8Array
  isPbes2: boolean
  cost: number
}

/** One thing in the file. A `safe` holds further entries. */
export type Entry =
  | { kind: 'certificate'; der: Uint8Array }
  | { kind: 'key'; name: string | undefined; key: Uint8Array | Encrypted }
  | { kind: 'safe'; encrypted: Encrypted }
  | { kind: 'other'; what: string }

export interface Pfx {
  mac: Mac | undefined
  /** What the MAC covers. */
  authenticated: Uint8Array
  entries: Entry[]
}

/** Keeps a buffer, to be zeroed at the end. */
export type Keep = (bytes: Uint8Array) => Uint8Array

export function readPfx(der: Uint8Array, keep: Keep): Pfx {
  const [, contentInfo, macData] = children(parse(der))
  const [type, wrapper] = children(contentInfo)
  if (readOid(type) !== ids.DATA) throw publicKeyMode()
  const authenticated = keep(readOctets(children(wrapper)[0]))
  const entries: Entry[] = []
  for (const content of children(parse(authenticated)))
    checkCertificateCount(entries.push(...readContent(content, keep)))
  return { mac: macData && readMac(macData), authenticated, entries }
}

export function readSafe(safe: Value | undefined): Entry[] {
  const entries = children(safe).flatMap(readBag)
  checkCertificateCount(entries.length)
  return entries
}

function readContent(contentInfo: Value, keep: Keep): Entry[] {
  const [type, wrapper] = children(contentInfo)
  const [content] = children(wrapper)
  if (readOid(type) === ids.DATA) return readSafe(parse(keep(readOctets(content))))
  if (readOid(type) !== ids.ENCRYPTED_DATA) throw publicKeyMode()
  const [, algorithm, ciphertext] = children(children(content)[1])
  return [{ kind: 'safe', encrypted: readEncrypted(algorithm, ciphertext) }]
}

function readEncrypted(algorithm: Value | undefined, ciphertext: Value | undefined): Encrypted {
  const isPbes2 = readOid(children(algorithm)[0]) === ids.PBES2
  return { algorithm: raw(algorithm), ciphertext: readOctets(ciphertext), isPbes2, cost: decryptionCost(algorithm) }
}

function readBag(bag: Value): Entry[] {
  const [type, wrapper, attributes] = children(bag)
  const [value] = children(wrapper)
  switch (readOid(type)) {
    case ids.KEY_BAG:
      return [{ kind: 'key', name: friendlyName(attributes), key: raw(value) }]
    case ids.SHROUDED_KEY_BAG: {
      const [algorithm, ciphertext] = children(value)
      return [{ kind: 'key', name: friendlyName(attributes), key: readEncrypted(algorithm, ciphertext) }]
    }
    case ids.CERT_BAG: {
      const [format, certificate] = children(value)
      expect(readOid(format) === ids.X509_CERTIFICATE)
      return [{ kind: 'certificate', der: readOctets(children(certificate)[0]) }]
    }
    case ids.SAFE_CONTENTS_BAG:
      return readSafe(value)
    default:
      return [{ kind: 'other', what: readOid(type) === ids.CRL_BAG ? 'a revocation list' : 'a secret of another kind' }]
  }
}

function friendlyName(attributes: Value | undefined): string | undefined {
  const found =
    attributes &&
    children(attributes)
      .map(children)
      .find(([id]) => readOid(id) === ids.FRIENDLY_NAME)
  const [name] = found ? children(found[1]) : []
  return name instanceof BmpString ? name.getValue() : undefined
}

function publicKeyMode(): ErafError {
  return new ErafError(
    'unsupported',
    'The PKCS#12 file is protected by a key pair, not by a password.',
    'Export it again with a password.',
  )
}
