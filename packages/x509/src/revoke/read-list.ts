// The structure of a CRL (RFC 5280 section 5).
import { equalBytes, toHex } from '@eraf/core/utils'
import * as asn1 from '@eraf/keys/internal/der'
import { type DistinguishedName, readName } from '../certificate/distinguished-name.js'
import {
  type EncodedExtensions,
  EXTENSION,
  membersOf,
  readAuthorityKey,
  readPointNames,
  splitExtensions,
  taggedFields,
} from '../certificate/extensions.js'
import type { GeneralName } from '../certificate/general-name.js'
import { readSerialNumber } from '../certificate/serial-number.js'
import { readSigned, type Signed } from '../certificate/signature.js'
import { checkLimit } from '../limits.js'

/** The parts of a list that only this package reads. */
export interface ListDetails {
  der: Uint8Array
  signed: Signed
  issuer: DistinguishedName
  thisUpdate: number
  nextUpdate: number | undefined
  /** The list of entries, if there is one. Read it with `eachChild`. */
  entries: asn1.Der | undefined
  serials: Set<string>
  encoded: EncodedExtensions
  number?: bigint
  authorityKeyId?: Uint8Array
  /** If set, it covers only the certificates that name one of these as their distribution point. */
  distributionPoint?: GeneralName[]
  only?: 'leaves' | 'authorities'
  /** Whether it may list the certificates of other CAs than its issuer. */
  isIndirect?: boolean
  /** Why we cannot tell from it that a certificate is not revoked, as in "is a delta list". */
  unevaluated?: string
}

const INDIRECT = { isIndirect: true, unevaluated: 'is an indirect list' }
const CERTIFICATE_ISSUER = '2.5.29.29'
// The reason, the hold instruction and the date of invalidity: whatever they say, the certificate is refused.
const UNDERSTOOD_IN_ENTRIES = [EXTENSION.reasonCode, '2.5.29.23', '2.5.29.24']

const READERS: Record<string, (value: asn1.Der) => Partial<ListDetails>> = {
  [EXTENSION.authorityKeyIdentifier]: (value) => ({ authorityKeyId: readAuthorityKey(value).authorityKeyId }),
  [EXTENSION.cRLNumber](value) {
    asn1.ensure(value.content.length <= 21)
    return { number: BigInt(`0x0${toHex(asn1.unsigned(value))}`) }
  },
  '2.5.29.27': () => ({ unevaluated: 'is a delta list' }),
  '2.5.29.28': readScope,
}

/** The details are views of `der`. */
export function readList(der: Uint8Array): ListDetails {
  const tree = asn1.outline(der)
  asn1.ensure(tree.bytes.length === der.length)
  // A signature with unused bits is read as empty, so that the list fails verification rather than parsing.
  const signed = readSigned(tree, (value) => (value.content[0] ? new Uint8Array() : asn1.bits(value)))
  const fields = [...membersOf(tree.children[0])]
  const take = (...tags: number[]): asn1.Der | undefined =>
    tags.includes(fields[0]?.tag ?? 0) ? fields.shift() : undefined
  const version = take(asn1.TAG.INTEGER)
  asn1.ensure((!version || asn1.count(version) <= 1) && equalBytes(signed.algorithm, asn1.raw(take(asn1.TAG.SEQUENCE))))
  const issuer = readName(asn1.parse(asn1.raw(take(asn1.TAG.SEQUENCE))))
  const thisUpdate = asn1.readTime(fields.shift())
  const next = take(asn1.TAG.UTC_TIME, asn1.TAG.GENERALIZED_TIME)
  const nextUpdate = next && asn1.readTime(next)
  const entries = take(asn1.TAG.SEQUENCE)
  const [extensions] = taggedFields(fields, 0)

  const list: ListDetails = { der, signed, issuer, thisUpdate, nextUpdate, entries, serials: new Set(), encoded: {} }
  for (const { id, isCritical, value, der } of extensions ? splitExtensions(asn1.children(extensions)[0]) : []) {
    const read = READERS[id]
    list.encoded[id] = der
    if (read) Object.assign(list, read(asn1.parse(value)))
    else if (isCritical) list.unevaluated = `has an unknown critical extension, ${id}`
  }
  let count = 0
  for (const entry of entries ? asn1.eachChild(entries) : []) {
    checkLimit('listEntries', ++count)
    addEntry(entry, list)
  }
  return list
}

function addEntry(entry: asn1.Der, list: ListDetails): void {
  const [serial, date, extensions, extra] = membersOf(entry)
  // The date is not read: a certificate that is listed is refused at any time.
  asn1.ensure((date?.tag === asn1.TAG.UTC_TIME || date?.tag === asn1.TAG.GENERALIZED_TIME) && !extra)
  list.serials.add(readSerialNumber(asn1.expect(serial, asn1.TAG.INTEGER).content))
  if (!extensions) return
  for (const { id, isCritical } of splitExtensions(asn1.expect(extensions, asn1.TAG.SEQUENCE))) {
    if (id === CERTIFICATE_ISSUER) Object.assign(list, INDIRECT)
    else if (isCritical && !UNDERSTOOD_IN_ENTRIES.includes(id)) {
      list.unevaluated ??= `has an entry with an unknown critical extension, ${id}`
    }
  }
}

// The issuing distribution point, section 5.2.5.
function readScope(value: asn1.Der): Partial<ListDetails> {
  const [point, leaves, authorities, someReasons, indirect, attributes] = taggedFields(membersOf(value), 5)
  const isSet = (flag: asn1.Der | undefined): boolean => !!flag && asn1.readBoolean(flag, flag.tag & ~asn1.CONSTRUCTED)
  const distributionPoint = point && readPointNames(point)
  if (isSet(indirect)) return INDIRECT
  if (someReasons) return { unevaluated: 'covers only some reasons for revoking' }
  if (isSet(attributes)) return { unevaluated: 'covers only attribute certificates' }
  if (point && !distributionPoint) return { unevaluated: 'names its distribution point relative to its issuer' }
  asn1.ensure(!(isSet(leaves) && isSet(authorities)))
  if (isSet(leaves)) return { distributionPoint, only: 'leaves' }
  return { distributionPoint, only: isSet(authorities) ? 'authorities' : undefined }
}
