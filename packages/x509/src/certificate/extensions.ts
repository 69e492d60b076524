import { bytesToHex } from '@noble/hashes/utils.js'
import * as x509 from '@peculiar/asn1-x509'
import { bySchema, children, content, contextTag, expect, parse, readOid, type Value } from './asn1.js'
import { type GeneralName, readGeneralName } from './general-name.js'

/** The names that a CA may, and may not, certify. */
export interface NameConstraints {
  permitted: GeneralName[]
  excluded: GeneralName[]
}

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
  /** The critical extensions that we do not know. */
  unknownCritical: string[]
  /** A constraint that is there and that we do not evaluate. */
  unevaluated?: string
}

const hex = (bytes?: ArrayBuffer): string | undefined => bytes && bytesToHex(new Uint8Array(bytes))

const READERS: Record<string, (value: Value) => Partial<Extensions>> = {
  [x509.id_ce_basicConstraints](value) {
    const { cA, pathLenConstraint = Infinity } = bySchema(x509.BasicConstraints, value)
    expect(Number(pathLenConstraint) >= 0)
    return { basicConstraints: { isAuthority: cA, pathLength: Number(pathLenConstraint) } }
  },
  [x509.id_ce_keyUsage](value) {
    expect(content(value).length <= 4)
    return { keyUsage: bySchema(x509.KeyUsage, value).toNumber() }
  },
  [x509.id_ce_extKeyUsage]: (value) => ({ extendedKeyUsage: [...bySchema(x509.ExtendedKeyUsage, value)] }),
  [x509.id_ce_subjectKeyIdentifier]: (value) => ({ subjectKeyId: bytesToHex(content(value)) }),
  [x509.id_ce_authorityKeyIdentifier](value) {
    const { keyIdentifier, authorityCertSerialNumber } = bySchema(x509.AuthorityKeyIdentifier, value)
    return { authorityKeyId: hex(keyIdentifier?.buffer), authoritySerial: hex(authorityCertSerialNumber) }
  },
  // Names come from the tree: the schemas turn an address and its mask into text, which loses bits of an odd mask.
  [x509.id_ce_subjectAltName]: (value) => ({ names: children(value).map(readGeneralName) }),
  [x509.id_ce_nameConstraints](value) {
    const lists = children(value)
    expect(lists.every((list) => contextTag(list) === 0 || contextTag(list) === 1))
    const subtrees = (tag: number): Value[][] =>
      lists.filter((list) => contextTag(list) === tag).flatMap((list) => children(list).map(children))
    const bases = (tag: number): GeneralName[] => subtrees(tag).map(([base]) => readGeneralName(base))
    const isZeroMinimum = (bound: Value): boolean => contextTag(bound) === 0 && content(bound).every((byte) => !byte)
    const bounded = [...subtrees(0), ...subtrees(1)].some(([, ...bounds]) => !bounds.every(isZeroMinimum))
    return {
      nameConstraints: { permitted: bases(0), excluded: bases(1) },
      ...(bounded && { unevaluated: 'a name constraint with a minimum or maximum' }),
    }
  },
  [x509.id_ce_policyConstraints]: (value) =>
    children(value).some((each) => contextTag(each) === 0) ? { unevaluated: 'a required certificate policy' } : {},
  '1.3.6.1.5.5.7.1.7': () => ({ unevaluated: 'an IP address delegation' }),
  '1.3.6.1.5.5.7.1.8': () => ({ unevaluated: 'an AS number delegation' }),
  '1.3.6.1.5.5.7.1.14': () => ({ unevaluated: 'a proxy policy' }),
}

// Policies cannot fail a path unless one is required (RFC 5280 section 6.1.5), and that is refused above.
const UNDERSTOOD_IF_CRITICAL = [
  x509.id_ce_basicConstraints,
  x509.id_ce_keyUsage,
  x509.id_ce_extKeyUsage,
  x509.id_ce_subjectAltName,
  x509.id_ce_nameConstraints,
  x509.id_ce_policyConstraints,
  x509.id_ce_certificatePolicies,
  x509.id_ce_policyMappings,
  x509.id_ce_inhibitAnyPolicy,
  x509.id_ce_cRLDistributionPoints,
]

export function readExtensions(list: readonly Value[]): Extensions {
  const extensions: Extensions = { names: [], unknownCritical: [] }
  const seen = new Set<string>()
  for (const [type, ...rest] of list.map(children)) {
    const id = readOid(type)
    const [value, critical, extra] = rest.reverse()
    // Of two extensions with one ID, another program might believe the other.
    expect(!seen.has(id) && !extra)
    seen.add(id)
    Object.assign(extensions, READERS[id]?.(parse(content(value))))
    const isCritical = critical && content(critical)[0] !== 0
    if (isCritical && !UNDERSTOOD_IF_CRITICAL.includes(id)) extensions.unknownCritical.push(id)
  }
  return extensions
}

/** Whether the key may be used in one of the ways in `flags`. Without the extension, it may. */
export function allowsKeyUsage({ keyUsage }: Extensions, flags: number): boolean {
  return keyUsage === undefined || (keyUsage & flags) !== 0
}
