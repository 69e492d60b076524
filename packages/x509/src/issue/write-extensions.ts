// The extensions that we write (RFC 5280 section 4.2).
import { sha256 } from '@eraf/core/utils'
import {
  bits,
  boolean,
  type Content,
  children,
  contextTag,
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
  sequence,
  TAG,
} from '@eraf/keys/internal/der'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { EXTENSION, KEY_USAGE, type NameConstraints } from '../certificate/extensions.js'
import { encodeGeneralName, type TypedName } from '../certificate/general-name.js'

export const EXTENSIONS = { ...EXTENSION, cRLNumber: '2.5.29.20', reasonCode: '2.5.29.21' }

const { digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment, keyCertSign, cRLSign } = KEY_USAGE

export function extension(name: keyof typeof EXTENSIONS, value: Content, critical = false): Uint8Array {
  return sequence(oid(EXTENSIONS[name]), critical ? boolean(true) : [], octets(value))
}

/** The extensions inside a certificate's `[3]` or a list's `[0]`, by ID and byte for byte. */
export function extensionsIn(wrapper: Der | undefined): Map<string, Uint8Array> {
  const list = wrapper ? children(children(wrapper)[0]) : []
  return new Map(list.map((each) => [readOid(children(each)[0]), each.bytes]))
}

export const extensionsOf = (certificate: Certificate): Map<string, Uint8Array> =>
  extensionsIn(children(outline(detailsOf(certificate).signed.content)).find((field) => contextTag(field) === 3))

const keyUsage = (usage: number): Uint8Array => extension('keyUsage', flags(usage), true)

export const NOT_AN_AUTHORITY = extension('basicConstraints', sequence(), true)
const SIGNING_USAGE = keyUsage(digitalSignature)
const RSA_USAGE = keyUsage(digitalSignature | keyEncipherment)
/** OPC 10000-6 section 6.2.2. */
export const OPCUA_USAGE = keyUsage(digitalSignature | nonRepudiation | keyEncipherment | dataEncipherment)

export const usageOfType = (type: string): Uint8Array => (type === 'rsa' ? RSA_USAGE : SIGNING_USAGE)

export const AUTHORITY_USAGE = keyUsage(digitalSignature | keyCertSign | cRLSign)

/** `pathLength` is `Infinity` for no limit. */
export function authorityExtension(pathLength: number): Uint8Array {
  return extension('basicConstraints', sequence(boolean(true), pathLength < Infinity ? integer(pathLength) : []), true)
}

export function constraintsExtension(constraints: NameConstraints | undefined): Uint8Array[] {
  if (!constraints) return []
  const lists = [constraints.permitted, constraints.excluded].flatMap((subtrees, tag) =>
    subtrees.length > 0 ? explicit(tag, ...subtrees.map(({ der }) => sequence(der))) : [],
  )
  return [extension('nameConstraints', sequence(lists), true)]
}

export const purposesExtension = (ids: readonly string[]): Uint8Array =>
  extension('extKeyUsage', sequence(...ids.map(oid)))

export function namesExtension(names: readonly TypedName[]): Uint8Array[] {
  return names.length > 0 ? [extension('subjectAltName', element(TAG.SEQUENCE, ...names.map(encodeGeneralName)))] : []
}

export function crlUrlExtension(url: string | undefined): Uint8Array[] {
  if (url === undefined) return []
  const point = sequence(explicit(0, explicit(0, encodeGeneralName({ kind: 'URI', text: url }))))
  return [extension('cRLDistributionPoints', element(TAG.SEQUENCE, point))]
}

export const subjectKeyIdExtension = (id: Uint8Array): Uint8Array => extension('subjectKeyIdentifier', octets(id))

export const authorityKeyIdExtension = (id: Uint8Array): Uint8Array =>
  extension('authorityKeyIdentifier', element(TAG.SEQUENCE, implicit(0, id)))

// RFC 7093 section 2, method 1.
export function keyIdOf(spki: Uint8Array): Uint8Array {
  return sha256([bits(children(outline(spki))[1])]).slice(0, 20)
}
