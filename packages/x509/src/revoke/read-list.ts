// The structure of a CRL (RFC 5280 section 5).
import { toHex } from '@eraf/core/utils'
import {
  bits,
  CONTEXT,
  children,
  contextTag,
  count,
  type Der,
  eachChild,
  ensure,
  expect,
  outline,
  parse,
  raw,
  readBoolean,
  readTime,
  TAG,
  unsigned,
} from '@eraf/keys/internal/der'
import { type DistinguishedName, readName } from '../certificate/distinguished-name.js'
import { readPointNames } from '../certificate/distribution-point.js'
import { EXTENSION, readAuthorityKey, splitExtensions } from '../certificate/extensions.js'
import type { GeneralName } from '../certificate/general-name.js'
import { namesItsAlgorithm, readSigned, type Signed } from '../certificate/signature.js'
import { taggedFields } from '../certificate/tagged-fields.js'
import { checkRevokedCount } from '../limits.js'

/** What the checks need of a list, and callers do not. */
export interface ListDetails {
  der: Uint8Array
  signed: Signed
  issuer: DistinguishedName
  thisUpdate: number
  nextUpdate: number | undefined
  /** The list of entries, if there is one. Read it with `eachChild`. */
  entries: Der | undefined
  /** Each entry's serial number, as `serialKey` spells it. */
  serials: Set<string>
  number?: bigint
  authorityKeyId?: string | undefined
  /** If it covers only some of its issuer's certificates: those that name one of these places, or those of one kind. */
  places?: GeneralName[] | undefined
  only?: 'leaves' | 'authorities' | undefined
  /** Whether it may speak for other CAs than its issuer. */
  isIndirect?: boolean
  /** Why we cannot tell from it that a certificate is not revoked, as in "is a delta list". */
  unevaluated?: string
}

const INDIRECT = { isIndirect: true, unevaluated: 'is an indirect list' }
const CERTIFICATE_ISSUER = '2.5.29.29'
// The reason, the hold instruction and the date of invalidity: whatever they say, the certificate is refused.
const UNDERSTOOD_IN_ENTRIES = ['2.5.29.21', '2.5.29.23', '2.5.29.24']

const READERS: Record<string, (value: Der) => Partial<ListDetails>> = {
  [EXTENSION.authorityKeyIdentifier]: (value) => ({ authorityKeyId: readAuthorityKey(value).authorityKeyId }),
  '2.5.29.20'(value) {
    ensure(value.content.length <= 21)
    return { number: BigInt(`0x0${toHex(unsigned(value))}`) }
  },
  '2.5.29.27': () => ({ unevaluated: 'is a delta list' }),
  '2.5.29.28': readScope,
}

/** The details are views of `der`. */
export function readList(der: Uint8Array): ListDetails {
  const tree = outline(der)
  ensure(tree.bytes.length === der.length)
  // A signature that is not whole bytes is a wrong one, which is a verdict on the list and no reason not to read it.
  const signed = readSigned(tree, (value) => (value.content[0] ? new Uint8Array() : bits(value)))
  const fields = [...children(tree.children[0], TAG.SEQUENCE)]
  const take = (...tags: number[]): Der | undefined => (tags.includes(fields[0]?.tag ?? 0) ? fields.shift() : undefined)
  const version = take(TAG.INTEGER)
  ensure((!version || count(version) <= 1) && namesItsAlgorithm(signed, take(TAG.SEQUENCE)))
  const issuer = readName(parse(raw(take(TAG.SEQUENCE))))
  const thisUpdate = readTime(fields.shift())
  const next = take(TAG.UTC_TIME, TAG.GENERALIZED_TIME)
  const entries = take(TAG.SEQUENCE)
  const [extensions] = taggedFields(fields, 0)

  const list: ListDetails = {
    der,
    signed,
    issuer,
    thisUpdate,
    nextUpdate: next && readTime(next),
    entries,
    serials: new Set(),
  }
  for (const { id, isCritical, value } of splitExtensions(extensions ? children(children(extensions)[0]) : [])) {
    const read = READERS[id]
    if (read) Object.assign(list, read(parse(value)))
    else if (isCritical) list.unevaluated = `has an unknown critical extension, ${id}`
  }
  let read = 0
  for (const entry of entries ? eachChild(entries) : []) {
    checkRevokedCount(++read)
    noteEntry(entry, list)
  }
  return list
}

/** One spelling for each number, from the hex of an INTEGER's content. A negative one starts with a minus. */
export function serialKey(hex: string): string {
  return hex < '8' ? hex.replace(/^(?:00)+(?=.)/, '') : `-${hex.replace(/^(?:ff)+(?=[89a-f])/, '')}`
}

function noteEntry(entry: Der, list: ListDetails): void {
  const [serial, date, extensions, extra] = children(entry, TAG.SEQUENCE)
  // The date is not read: a certificate that is listed is refused at any time.
  ensure((date?.tag === TAG.UTC_TIME || date?.tag === TAG.GENERALIZED_TIME) && !extra)
  list.serials.add(serialKey(toHex(expect(serial, TAG.INTEGER).content)))
  if (!extensions) return
  for (const { id, isCritical } of splitExtensions(children(extensions, TAG.SEQUENCE))) {
    if (id === CERTIFICATE_ISSUER) Object.assign(list, INDIRECT)
    else if (isCritical && !UNDERSTOOD_IN_ENTRIES.includes(id)) {
      list.unevaluated ??= `has an entry with an unknown critical extension, ${id}`
    }
  }
}

// The issuing distribution point, section 5.2.5.
function readScope(value: Der): Partial<ListDetails> {
  const [point, leaves, authorities, someReasons, indirect, attributes] = taggedFields(children(value, TAG.SEQUENCE), 5)
  const isSet = (flag: Der | undefined): boolean => !!flag && readBoolean(flag, CONTEXT | (contextTag(flag) as number))
  const places = point && readPointNames(point)
  if (isSet(indirect)) return INDIRECT
  if (someReasons) return { unevaluated: 'covers only some reasons for revoking' }
  if (isSet(attributes)) return { unevaluated: 'covers only attribute certificates' }
  if (point && !places) return { unevaluated: 'names its place relative to its issuer' }
  ensure(!(isSet(leaves) && isSet(authorities)))
  return { places, only: isSet(leaves) ? 'leaves' : isSet(authorities) ? 'authorities' : undefined }
}
