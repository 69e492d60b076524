import { toHex } from '@eraf/core/utils'
import {
  children,
  content,
  contextTag,
  count,
  type Der,
  ensure,
  expect,
  parse,
  raw,
  readBoolean,
  readFlags,
  readOid,
  TAG,
} from '@eraf/keys/internal/der'
import { type DistributionPoint, readDistributionPoint } from './distribution-point.js'
import { type GeneralName, readGeneralName } from './general-name.js'
import { taggedFields } from './tagged-fields.js'

/** The IDs of the extensions of RFC 5280 section 4.2. */
export const EXTENSION = {
  subjectKeyIdentifier: '2.5.29.14',
  keyUsage: '2.5.29.15',
  subjectAltName: '2.5.29.17',
  basicConstraints: '2.5.29.19',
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

/** The names that a CA may, and may not, certify. */
export interface NameConstraints {
  permitted: Subtree[]
  excluded: Subtree[]
}

/** A name, which stands for all names below it, with its encoding. */
export type Subtree = GeneralName & { der: Uint8Array }

/** What a certificate's extensions say. A missing property is a missing extension. */
export interface Extensions {
  basicConstraints?: { isAuthority: boolean; pathLength: number }
  keyUsage?: number
  extendedKeyUsage?: string[]
  subjectKeyId?: string
  authorityKeyId?: string | undefined
  authoritySerial?: string | undefined
  names: GeneralName[]
  nameConstraints?: NameConstraints
  distributionPoints: DistributionPoint[]
  /** The critical extensions that we do not know. */
  unknownCritical: string[]
  /** A constraint that is there and that we do not evaluate. */
  unevaluated?: string
}

const READERS: Record<string, (value: Der) => Partial<Extensions>> = {
  [EXTENSION.basicConstraints](value) {
    const fields = children(value, TAG.SEQUENCE)
    const [flag, length, extra] = fields[0]?.tag === TAG.BOOLEAN ? fields : [undefined, ...fields]
    ensure(!extra)
    return {
      basicConstraints: { isAuthority: !!flag && readBoolean(flag), pathLength: length ? count(length) : Infinity },
    }
  },
  [EXTENSION.keyUsage]: (value) => ({ keyUsage: readFlags(value) }),
  [EXTENSION.extKeyUsage]: (value) => ({ extendedKeyUsage: children(value, TAG.SEQUENCE).map(readOid) }),
  [EXTENSION.subjectKeyIdentifier]: (value) => ({ subjectKeyId: toHex(content(value)) }),
  [EXTENSION.authorityKeyIdentifier]: readAuthorityKey,
  [EXTENSION.subjectAltName]: (value) => ({ names: children(value).map(readGeneralName) }),
  [EXTENSION.cRLDistributionPoints]: (value) => ({
    distributionPoints: children(value, TAG.SEQUENCE).map(readDistributionPoint),
  }),
  [EXTENSION.nameConstraints](value) {
    const lists = children(value)
    ensure(lists.every((list) => contextTag(list) === 0 || contextTag(list) === 1))
    const subtrees = (tag: number): Der[][] =>
      lists
        .filter((list) => contextTag(list) === tag)
        .flatMap((list) => children(list).map((subtree) => children(subtree)))
    const bases = (tag: number): Subtree[] =>
      subtrees(tag).map(([base]) => ({ ...readGeneralName(base), der: raw(base) }))
    const isZeroMinimum = (bound: Der): boolean => contextTag(bound) === 0 && content(bound).every((byte) => !byte)
    const bounded = [...subtrees(0), ...subtrees(1)].some(([, ...bounds]) => !bounds.every(isZeroMinimum))
    return {
      nameConstraints: { permitted: bases(0), excluded: bases(1) },
      ...(bounded && { unevaluated: 'a name constraint with a minimum or maximum' }),
    }
  },
  [EXTENSION.policyConstraints]: (value) =>
    children(value).some((each) => contextTag(each) === 0) ? { unevaluated: 'a required certificate policy' } : {},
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

/** Writes what the list says into `extensions`. */
export function addExtensions(extensions: Extensions, list: readonly Der[]): void {
  for (const { id, isCritical, value } of splitExtensions(list)) {
    Object.assign(extensions, READERS[id]?.(parse(value)))
    if (isCritical && !UNDERSTOOD_IF_CRITICAL.includes(id)) extensions.unknownCritical.push(id)
  }
}

/** The extensions of a certificate, a CRL or one of its entries, with their values unread. */
export function splitExtensions(list: readonly Der[]): { id: string; isCritical: boolean; value: Uint8Array }[] {
  const seen = new Set<string>()
  return list.map((extension) => {
    const fields = children(extension, TAG.SEQUENCE)
    const id = readOid(fields[0])
    // Of two extensions with one ID, another program might believe the other.
    ensure(!seen.has(id) && fields.length <= 3)
    seen.add(id)
    return {
      id,
      isCritical: fields.length === 3 && readBoolean(fields[1]),
      value: expect(fields.at(-1), TAG.OCTET_STRING).content,
    }
  })
}

export function readAuthorityKey(value: Der): Pick<Extensions, 'authorityKeyId' | 'authoritySerial'> {
  const [keyId, , serial] = taggedFields(children(value, TAG.SEQUENCE), 2)
  return { authorityKeyId: keyId && toHex(content(keyId)), authoritySerial: serial && toHex(content(serial)) }
}

/** Whether the key may be used in one of the ways in `flags`. Without the extension, it may. */
export function allowsKeyUsage({ keyUsage }: Extensions, flags: number): boolean {
  return keyUsage === undefined || (keyUsage & flags) !== 0
}
