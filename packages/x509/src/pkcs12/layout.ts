// The structure of a PKCS#12 file (RFC 7292 section 4). Windows, Java and Firefox write it as BER.
import { ErafError } from '@eraf/core'
import { children, count, type Der, ensure, parse, raw, readOctets, readOid, readText } from '@eraf/keys/internal/der'
import { checkLimit } from '../limits.js'
import * as ids from './ids.js'
import { type Mac, readMac, slowKdfCost } from './mac.js'

export interface Encrypted {
  algorithm: Uint8Array
  ciphertext: Uint8Array
  /** Whether the key comes from the derivation that PKCS#12 defines. */
  isLegacy: boolean
  /** In iterations of PBKDF2. */
  cost: number
}

/** One thing in the file. A `safe` holds further entries. */
export type Entry =
  | { kind: 'certificate'; bytes: Uint8Array; isTrusted: boolean }
  | { kind: 'key'; name: string | undefined; key: Uint8Array | Encrypted }
  | { kind: 'safe'; encrypted: Encrypted }
  | { kind: 'crl' | 'secret' }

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
  for (const content of children(parse(authenticated))) {
    checkLimit('fileEntries', entries.push(...readContent(content, keep)))
  }
  return { mac: macData && readMac(macData), authenticated, entries }
}

export function readSafe(safe: Der | undefined): Entry[] {
  const entries = children(safe).flatMap(readBag)
  checkLimit('fileEntries', entries.length)
  return entries
}

function readContent(contentInfo: Der, keep: Keep): Entry[] {
  const [type, wrapper] = children(contentInfo)
  const [content] = children(wrapper)
  if (readOid(type) === ids.DATA) return readSafe(parse(keep(readOctets(content))))
  if (readOid(type) !== ids.ENCRYPTED_DATA) throw publicKeyMode()
  const [, algorithm, ciphertext] = children(children(content)[1])
  return [{ kind: 'safe', encrypted: readEncrypted(algorithm, ciphertext) }]
}

function readEncrypted(algorithm: Der | undefined, ciphertext: Der | undefined): Encrypted {
  const isLegacy = readOid(children(algorithm)[0]).startsWith(ids.PKCS12_PBE)
  return { algorithm: raw(algorithm), ciphertext: readOctets(ciphertext), isLegacy, cost: decryptionCost(algorithm) }
}

/** A derivation that we do not know is refused later, at no cost. */
function decryptionCost(algorithm: Der | undefined): number {
  const [id, parameters] = children(algorithm)
  if (readOid(id) !== ids.PBES2) return slowKdfCost(count(children(parameters)[1]))
  const [kdf, kdfParameters] = children(children(parameters)[0])
  const [, first, r, p] = children(kdfParameters)
  if (readOid(kdf) === ids.SCRYPT) return Math.max(count(first), 64) * count(r) * count(p)
  return readOid(kdf) === ids.PBKDF2 ? count(first) : 0
}

function readBag(bag: Der): Entry[] {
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
      ensure(readOid(format) === ids.X509_CERTIFICATE)
      const isTrusted = !!attribute(attributes, ids.JAVA_TRUSTED_USAGE) && !attribute(attributes, ids.LOCAL_KEY_ID)
      return [{ kind: 'certificate', bytes: readOctets(children(certificate)[0]), isTrusted }]
    }
    case ids.SAFE_CONTENTS_BAG:
      return readSafe(value)
    default:
      return [{ kind: readOid(type) === ids.CRL_BAG ? 'crl' : 'secret' }]
  }
}

/** The values of a bag's attribute, if it has it. */
function attribute(attributes: Der | undefined, id: string): Der[] | undefined {
  const found = attributes && children(attributes).find((each) => readOid(children(each)[0]) === id)
  return found && children(children(found)[1])
}

function friendlyName(attributes: Der | undefined): string | undefined {
  return readText(attribute(attributes, ids.FRIENDLY_NAME)?.[0])
}

function publicKeyMode(): ErafError {
  const reason = 'The PKCS#12 file is protected by a key pair, not by a password.'
  return new ErafError('unsupported', reason, 'Export it again with a password.')
}
