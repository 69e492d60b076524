// Reads the extensions of RFC 5280 section 4.2.
import * as asn1 from '@eraf/keys/internal/der'
import { type EncodedName, readGeneralName } from './general-name.js'
import { readSerialNumber } from './serial-number.js'

export const EXTENSION = {
  subjectKeyIdentifier: '2.5.29.14',
  keyUsage: '2.5.29.15',
  subjectAltName: '2.5.29.17',
  basicConstraints: '2.5.29.19',
  cRLNumber: '2.5.29.20',
  reasonCode: '2.5.29.21',
  nameConstraints: '2.5.29.30',
  cRLDistributionPoints: '2.5.29.31',
  certificatePolicies: '2.5.29.32',
  policyMappings: '2.5.29.33',
  authorityKeyIdentifier: '2.5.29.35',
  policyConstraints: '2.5.29.36',
  extKeyUsage: '2.5.29.37',
  inhibitAnyPolicy: '2.5.29.54',
} as const

/** The bits of a key usage, as `readFlags` and `flags` have them. */
export const KEY_USAGE = {
  digitalSignature: 1,
  nonRepudiation: 2,
  keyEncipherment: 4,
  dataEncipherment: 8,
  keyAgreement: 16,
  keyCertSign: 32,
  cRLSign: 64,
} as const

/** A side of a TLS connection. */
export type Purpose = 'server' | 'client'

const { digitalSignature, keyEncipherment, keyAgreement } = KEY_USAGE

/** The extended key usage for each side, and the key usages of which it needs one. */
export const PURPOSES: Record<Purpose, { id: string; keyUsage: number }> = {
  server: { id: '1.3.6.1.5.5.7.3.1', keyUsage: digitalSignature | keyEncipherment | keyAgreement },
  client: { id: '1.3.6.1.5.5.7.3.2', keyUsage: digitalSignature | keyAgreement },
}

/** Extensions in DER, by OID. Combine them by spreading: a later one replaces an earlier one. */
export type EncodedExtensions = Record<string, Uint8Array>

/** The names that a CA may, and may not, certify. Each stands for all names below it. */
export interface NameConstraints {
  permitted: EncodedName[]
  excluded: EncodedName[]
}

/** What the extensions of a certificate or request say. A missing property is a missing extension. */
export interface Extensions {
  /** All of them, byte for byte. */
  encoded: EncodedExtensions
  basicConstraints?: { isAuthority: boolean; pathLength: number }
  keyUsage?: number
  extendedKeyUsage?: string[]
  subjectKeyId?: Uint8Array
  authorityKeyId?: Uint8Array
  authoritySerial?: string
  names: EncodedName[]
  nameConstraints?: NameConstraints
  /** Where its CRL is. `isComplete` if that list is the issuer's own and covers every reason for revoking. */
  distributionPoints: { names: EncodedName[]; isComplete: boolean }[]
  /** The OID of the first critical extension that we do not know. */
  unknownCritical?: string
  /** Describes a constraint that is present and that we do not evaluate. */
  unevaluated?: string
}

const READERS: Record<string, (value: asn1.Der) => Partial<Extensions>> = {
  [EXTENSION.basicConstraints]: readBasicConstraints,
  [EXTENSION.keyUsage]: (value) => ({ keyUsage: asn1.readFlags(value) }),
  [EXTENSION.extKeyUsage]: (value) => ({ extendedKeyUsage: membersOf(value).map(asn1.readOid) }),
  [EXTENSION.subjectKeyIdentifier]: (value) => ({ subjectKeyId: readKeyId(value) }),
  [EXTENSION.authorityKeyIdentifier]: readAuthorityKey,
  [EXTENSION.subjectAltName]: (value) => ({ names: asn1.children(value).map(readGeneralName) }),
  [EXTENSION.cRLDistributionPoints]: (value) => ({ distributionPoints: membersOf(value).map(readDistributionPoint) }),
  [EXTENSION.nameConstraints]: readNameConstraints,
  [EXTENSION.policyConstraints]: (value) =>
    asn1.children(value).map(asn1.contextTag).includes(0) ? { unevaluated: 'a required certificate policy' } : {},
  '1.3.6.1.5.5.7.1.7': () => ({ unevaluated: 'an IP address delegation' }),
  '1.3.6.1.5.5.7.1.8': () => ({ unevaluated: 'an AS number delegation' }),
  '1.3.6.1.5.5.7.1.14': () => ({ unevaluated: 'a proxy policy' }),
}

// Policies cannot fail a path unless one is required (RFC 5280 section 6.1.5), and that is refused above.
const UNDERSTOOD_IF_CRITICAL: string[] = [
  EXTENSION.basicConstraints,
  EXTENSION.keyUsage,
  EXTENSION.extKeyUsage,
  EXTENSION.subjectAltName,
  EXTENSION.nameConstraints,
  EXTENSION.policyConstraints,
  EXTENSION.certificatePolicies,
  EXTENSION.policyMappings,
  EXTENSION.inhibitAnyPolicy,
  EXTENSION.cRLDistributionPoints,
]

/** A certificate has one list of extensions at most. A request may have several. */
export function readExtensions(lists: (asn1.Der | undefined)[]): Extensions {
  const extensions: Extensions = { encoded: {}, names: [], distributionPoints: [] }
  for (const { id, isCritical, value, der } of lists.flatMap(splitExtensions)) {
    extensions.encoded[id] = der
    Object.assign(extensions, READERS[id]?.(asn1.parse(value)))
    if (isCritical && !UNDERSTOOD_IF_CRITICAL.includes(id)) extensions.unknownCritical ??= id
  }
  return extensions
}

type Extension = { id: string; isCritical: boolean; value: Uint8Array; der: Uint8Array }

/** The extensions of a certificate, a CRL or one of its entries, with their values unread. */
export function splitExtensions(list: asn1.Der | undefined): Extension[] {
  const seen = new Set<string>()
  return asn1.children(list).map((extension) => {
    const fields = membersOf(extension)
    const id = asn1.readOid(fields[0])
    // Of two extensions with one ID, another program might believe the other.
    asn1.ensure(!seen.has(id) && fields.length <= 3)
    seen.add(id)
    const isCritical = fields.length === 3 && asn1.readBoolean(fields[1])
    return { id, isCritical, value: asn1.expect(fields.at(-1), asn1.TAG.OCTET_STRING).content, der: extension.bytes }
  })
}

function readBasicConstraints(value: asn1.Der): Partial<Extensions> {
  const fields = membersOf(value)
  const [flag, length, extra] = fields[0]?.tag === asn1.TAG.BOOLEAN ? fields : [undefined, ...fields]
  asn1.ensure(!extra)
  const isAuthority = !!flag && asn1.readBoolean(flag)
  return { basicConstraints: { isAuthority, pathLength: length ? asn1.count(length) : Infinity } }
}

function readNameConstraints(value: asn1.Der): Partial<Extensions> {
  const nameConstraints: NameConstraints = { permitted: [], excluded: [] }
  let hasBounds = false
  for (const list of asn1.children(value)) {
    const kind = (['permitted', 'excluded'] as const)[asn1.contextTag(list) ?? -1]
    asn1.ensure(kind)
    for (const [base, ...bounds] of asn1.children(list).map((subtree) => asn1.children(subtree))) {
      nameConstraints[kind].push(readGeneralName(base))
      // A minimum of zero, under [0], is the default.
      hasBounds ||= bounds.some((bound) => asn1.contextTag(bound) !== 0 || asn1.content(bound).some(Boolean))
    }
  }
  return { nameConstraints, ...(hasBounds && { unevaluated: 'a name constraint with a minimum or maximum' }) }
}

export function readAuthorityKey(value: asn1.Der): Pick<Extensions, 'authorityKeyId' | 'authoritySerial'> {
  const [keyId, , serial] = taggedFields(membersOf(value), 2)
  const authoritySerial = serial && readSerialNumber(asn1.content(serial))
  return { authorityKeyId: keyId && readKeyId(keyId), authoritySerial }
}

/** An empty ID counts as none. */
function readKeyId(value: asn1.Der): Uint8Array | undefined {
  return asn1.content(value).length > 0 ? value.content : undefined
}

function readDistributionPoint(point: asn1.Der): Extensions['distributionPoints'][number] {
  const [name, reasons, otherIssuer] = taggedFields(membersOf(point), 2)
  return { names: (name && readPointNames(name)) ?? [], isComplete: !reasons && !otherIssuer }
}

/** The names of a distribution point. `undefined` for a name relative to the issuer's, which we do not evaluate. */
export function readPointNames(name: asn1.Der): EncodedName[] | undefined {
  const [choice] = asn1.children(name)
  return asn1.contextTag(choice) === 0 ? asn1.children(choice).map(readGeneralName) : undefined
}

/** The members of a SEQUENCE. */
export const membersOf = (value: asn1.Der | undefined): asn1.Der[] => asn1.children(value, asn1.TAG.SEQUENCE)

/** Optional fields `[0]` to `[last]`, each at the index of its number. They must come in order, and at most once. */
export function taggedFields(fields: readonly asn1.Der[], last: number): (asn1.Der | undefined)[] {
  const found: (asn1.Der | undefined)[] = []
  for (const field of fields) {
    const number = asn1.contextTag(field)
    asn1.ensure(number !== undefined && number >= found.length && number <= last)
    found[number] = field
  }
  return found
}

/** Whether the key may be used in one of the ways in `flags`. Without the extension, it may. */
export function allowsKeyUsage({ keyUsage }: Extensions, flags: number): boolean {
  return keyUsage === undefined || (keyUsage & flags) !== 0
}

/** The sides of TLS that the extended key usage lists. */
export function purposesOf({ extendedKeyUsage = [] }: Extensions): Purpose[] {
  return (['server', 'client'] as const).filter((each) => extendedKeyUsage.includes(PURPOSES[each].id))
}
