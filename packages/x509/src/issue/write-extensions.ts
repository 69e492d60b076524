// The extensions that we write (RFC 5280 section 4.2).
import { invalidArgument } from '@eraf/core/internal'
import { sha256 } from '@eraf/core/utils'
import * as asn1 from '@eraf/keys/internal/der'
import { type Certificate, detailsOf } from '../certificate/certificate.js'
import { type EncodedExtensions, EXTENSION, KEY_USAGE, type NameConstraints } from '../certificate/extensions.js'
import { type EncodedName, encodeName } from '../certificate/general-name.js'

type ExtensionName = keyof typeof EXTENSION

export function extension(name: ExtensionName, value: asn1.Content, isCritical = false): EncodedExtensions {
  const id = EXTENSION[name]
  return { [id]: asn1.sequence(asn1.oid(id), isCritical ? asn1.boolean(true) : [], asn1.octets(value)) }
}

/** Those of these extensions that the certificate has, byte for byte. */
export function copiedExtensions(certificate: Certificate, ...names: ExtensionName[]): EncodedExtensions {
  const ids: string[] = names.map((name) => EXTENSION[name])
  return Object.fromEntries(Object.entries(detailsOf(certificate).encoded).filter(([id]) => ids.includes(id)))
}

export const extensionList = (extensions: EncodedExtensions): Uint8Array => asn1.sequence(Object.values(extensions))

const { digitalSignature, nonRepudiation, keyEncipherment, dataEncipherment, keyCertSign, cRLSign } = KEY_USAGE
const keyUsage = (usage: number): EncodedExtensions => extension('keyUsage', asn1.flags(usage), true)

/** For a device with this type of key. The profile's usages are those of OPC 10000-6 section 6.2.2. */
export function deviceUsage(keyType: string, profile: 'opcua' | undefined): EncodedExtensions {
  if (profile) return keyUsage(digitalSignature | nonRepudiation | keyEncipherment | dataEncipherment)
  return keyUsage(keyType === 'rsa' ? digitalSignature | keyEncipherment : digitalSignature)
}

export const authorityUsage = (): EncodedExtensions => keyUsage(digitalSignature | keyCertSign | cRLSign)

/** `pathLength` is `Infinity` for no limit. */
export function authorityExtension(pathLength: number): EncodedExtensions {
  const limit = pathLength < Infinity ? asn1.integer(pathLength) : []
  return extension('basicConstraints', asn1.sequence(asn1.boolean(true), limit), true)
}

export function constraintsExtension({ permitted, excluded }: NameConstraints): EncodedExtensions {
  const lists = [permitted, excluded].flatMap((subtrees, tag) =>
    subtrees.length > 0 ? asn1.explicit(tag, ...subtrees.map(({ der }) => asn1.sequence(der))) : [],
  )
  return extension('nameConstraints', asn1.sequence(lists), true)
}

export function purposesExtension(ids: readonly string[]): EncodedExtensions {
  return extension('extKeyUsage', asn1.sequence(ids.map(asn1.oid)))
}

export function namesExtension(names: readonly EncodedName[], isCritical = false): EncodedExtensions {
  return names.length > 0 ? extension('subjectAltName', asn1.sequence(names.map(({ der }) => der)), isCritical) : {}
}

export function crlUrlExtension(url: string | undefined): EncodedExtensions {
  if (url === undefined) return {}
  if (typeof url !== 'string' || !/^(?:https?|ldap):\/\/[!-~]{1,2000}$/i.test(url)) {
    throw invalidArgument('The URL of the list is not valid.', 'Give one such as http://pki.example.com/devices.crl.')
  }
  const point = asn1.sequence(asn1.explicit(0, asn1.explicit(0, encodeName({ kind: 'URI', text: url }).der)))
  return extension('cRLDistributionPoints', asn1.sequence(point))
}

export function authorityKeyExtension(keyId: Uint8Array): EncodedExtensions {
  return extension('authorityKeyIdentifier', asn1.sequence(asn1.implicit(0, keyId)))
}

/** RFC 7093 section 2, method 1. */
export function newKeyId(spki: Uint8Array): Uint8Array {
  return sha256([asn1.bits(asn1.children(asn1.outline(spki))[1])]).slice(0, 20)
}

/** The ID by which the certificates and lists of this CA name its key. */
export function keyIdOf(certificate: Certificate): Uint8Array {
  const { subjectKeyId, key } = detailsOf(certificate)
  return subjectKeyId ?? newKeyId(key.spki)
}
