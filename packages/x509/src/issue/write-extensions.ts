// The extensions that we write (RFC 5280 section 4.2).
import { sha256 } from '@eraf/core/utils'
import {
  bits,
  boolean,
  type Content,
  children,
  type Der,
  element,
  explicit,
  flags,
  implicit,
  integer,
  octets,
  oid,
  outline,
  readOid,
  SEQUENCE,
  sequence,
} from '@eraf/keys/der'
import { EXTENSION, KEY_USAGE } from '../certificate/extensions.js'
import { encodeGeneralName, type TypedName } from '../certificate/general-name.js'
import { PURPOSES, type Purpose } from '../validate/path-rules.js'

export const EXTENSIONS = { ...EXTENSION, cRLNumber: '2.5.29.20', reasonCode: '2.5.29.21' }

const IDS = new Map([...Object.values(EXTENSIONS), PURPOSES.server.id, PURPOSES.client.id].map((id) => [id, oid(id)]))
const encoded = (id: string): Uint8Array => IDS.get(id) as Uint8Array

const { digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment, keyCertSign, cRLSign } = KEY_USAGE

export function extension(name: keyof typeof EXTENSIONS, value: Content, critical = false): Uint8Array {
  return sequence(encoded(EXTENSIONS[name]), critical ? boolean(true) : [], octets(value))
}

/** The extensions inside a certificate's `[3]` or a list's `[0]`, by ID and byte for byte. */
export function extensionsIn(wrapper: Der | undefined): Map<string, Uint8Array> {
  const list = wrapper ? children(children(wrapper)[0]) : []
  return new Map(list.map((each) => [readOid(children(each)[0]), each.bytes]))
}

const keyUsage = (usage: number): Uint8Array => extension('keyUsage', flags(usage), true)

export const NOT_AN_AUTHORITY = extension('basicConstraints', sequence(), true)
const SIGNING_USAGE = keyUsage(digitalSignature)
const RSA_USAGE = keyUsage(digitalSignature | keyEncipherment)
/** OPC 10000-6 section 6.2.2. */
export const OPCUA_USAGE = keyUsage(digitalSignature | nonRepudiation | keyEncipherment | dataEncipherment)

export const usageOfType = (type: string): Uint8Array => (type === 'rsa' ? RSA_USAGE : SIGNING_USAGE)

export function authorityExtensions(pathLength: number | undefined, permitted: readonly TypedName[]): Uint8Array[] {
  const subtrees = permitted.map((base) => sequence(encodeGeneralName(base)))
  return [
    extension('basicConstraints', sequence(boolean(true), pathLength === undefined ? [] : integer(pathLength)), true),
    keyUsage(digitalSignature | keyCertSign | cRLSign),
    ...(subtrees.length > 0 ? [extension('nameConstraints', sequence(explicit(0, subtrees)), true)] : []),
  ]
}

export function purposesExtension(purposes: readonly Purpose[]): Uint8Array {
  return extension('extKeyUsage', element(SEQUENCE, ...purposes.map((each) => encoded(PURPOSES[each].id))))
}

export function namesExtension(names: readonly TypedName[]): Uint8Array[] {
  return names.length > 0 ? [extension('subjectAltName', element(SEQUENCE, ...names.map(encodeGeneralName)))] : []
}

export function crlUrlExtension(url: string | undefined): Uint8Array[] {
  if (url === undefined) return []
  const point = sequence(explicit(0, explicit(0, encodeGeneralName({ kind: 'URI', text: url }))))
  return [extension('cRLDistributionPoints', element(SEQUENCE, point))]
}

export const subjectKeyIdExtension = (spki: Uint8Array): Uint8Array =>
  extension('subjectKeyIdentifier', octets(keyIdOf(spki)))

export const authorityKeyIdExtension = (id: Uint8Array): Uint8Array =>
  extension('authorityKeyIdentifier', element(SEQUENCE, implicit(0, id)))

// RFC 7093 section 2, method 1.
export function keyIdOf(spki: Uint8Array): Uint8Array {
  return sha256([bits(children(outline(spki))[1])]).slice(0, 20)
}
