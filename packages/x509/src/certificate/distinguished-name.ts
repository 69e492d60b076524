import { printable, toHex } from '@eraf/core/utils'
import { children, type Der, ensure, raw, readOid, readText } from '@eraf/keys/internal/der'

export const COMMON_NAME = '2.5.4.3'
export const ORGANIZATION = '2.5.4.10'
export const EMAIL_ADDRESS = '1.2.840.113549.1.9.1'

export const LABELS: Record<string, string> = {
  [COMMON_NAME]: 'CN',
  '2.5.4.4': 'SN',
  '2.5.4.5': 'serialNumber',
  '2.5.4.6': 'C',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  '2.5.4.9': 'street',
  [ORGANIZATION]: 'O',
  '2.5.4.11': 'OU',
  '2.5.4.12': 'title',
  '2.5.4.15': 'businessCategory',
  '2.5.4.17': 'postalCode',
  '2.5.4.42': 'GN',
  '2.5.4.97': 'organizationIdentifier',
  '0.9.2342.19200300.100.1.1': 'UID',
  '0.9.2342.19200300.100.1.25': 'DC',
  [EMAIL_ADDRESS]: 'emailAddress',
}

interface Attribute {
  type: string
  value: string
  /** If not, `value` is the hex of its encoding. */
  isText: boolean
}

/** A subject or an issuer. */
export interface DistinguishedName {
  /** As in `O=Example, CN=root`: in the certificate's order, and safe to print. */
  text: string
  /** Equal for names that RFC 5280 section 7.1 takes as equal. A name's key starts with that of each name above it. */
  key: string
  attributes: Attribute[]
  /** Its encoding, exactly as it was read. */
  der: Uint8Array
}

export function readName(name: Der | undefined): DistinguishedName {
  const parts = children(name).map((part) => children(part).map(readAttribute))
  return {
    text: parts.map((part) => part.map(display).join(' + ')).join(', '),
    key: parts.map((part) => JSON.stringify(part.map(comparable).sort())).join(''),
    attributes: parts.flat(),
    der: raw(name),
  }
}

export function valuesOf(name: DistinguishedName, type: string): string[] {
  return name.attributes.filter((each) => each.type === type && each.isText).map((each) => each.value)
}

/** The last common name, safe to print. */
export function commonNameOf(name: DistinguishedName): string | undefined {
  const value = valuesOf(name, COMMON_NAME).at(-1)
  return value && printable(value)
}

function readAttribute(attribute: Der): Attribute {
  const [type, value, extra] = children(attribute)
  ensure(!extra)
  const text = readText(value)
  return { type: readOid(type), value: text ?? toHex(raw(value)), isText: text !== undefined }
}

// The escapes keep one attribute from posing as two.
function display({ type, value, isText }: Attribute): string {
  return `${LABELS[type] ?? type}=${isText ? printable(value.replace(/^#|[,+\\]/g, '\\$&')) : `#${value}`}`
}

// Only ASCII is folded, as OpenSSL does.
function comparable({ type, value, isText }: Attribute): string {
  if (!isText) return `${type}#${value}`
  const spaced = value.replace(/[ \t-\r]+/g, ' ').replace(/^ | $/g, '')
  return `${type}=${spaced.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())}`
}
