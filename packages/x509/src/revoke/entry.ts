// One entry of a revocation list (RFC 5280 section 5.3).
import { invalidArgument } from '@eraf/core/internal'
import { fromHex, toHex } from '@eraf/core/utils'
import * as asn1 from '@eraf/keys/internal/der'
import { EXTENSION, splitExtensions } from '../certificate/extensions.js'
import { extension, extensionList } from '../issue/write-extensions.js'
import { timeOf } from '../time.js'

// Without the hold, which nothing here could lift, and the codes for delta lists and attribute certificates.
const REASONS = {
  unspecified: 0,
  'key-compromise': 1,
  'ca-compromise': 2,
  'affiliation-changed': 3,
  superseded: 4,
  'cessation-of-operation': 5,
  'privilege-withdrawn': 9,
}
const NAMES = Object.keys(REASONS) as Reason[]

/** Why a certificate is revoked. */
export type Reason = keyof typeof REASONS

/** A revoked certificate, as a list has it. */
export interface ListEntry {
  /** In hex, as `Certificate.serialNumber`. */
  serialNumber: string
  revokedAt: Date
  /** When read, any other reason, such as a hold, is `unspecified`. */
  reason?: Reason | undefined
}

/** A reason in any of its spellings, such as `keyCompromise` or `key-compromise`. */
export function parseReason(text: string): Reason {
  const folded = (name: string): string => String(name).toLowerCase().replace(/[ _-]/g, '')
  const reason = NAMES.find((name) => folded(name) === folded(text))
  if (reason) return reason
  throw invalidArgument('There is no such reason for revoking.', `Use one of ${NAMES.join(', ')}.`)
}

/** A serial number as OpenSSL, Windows or a browser prints it, spelled as `Certificate.serialNumber`. */
export function parseSerialNumber(text: string): string {
  const hex = String(text)
    .toLowerCase()
    .replace(/^\s*(?:serial=|0x)|[\s:\u200e]/g, '')
  if (/^[\da-f]{1,64}$/.test(hex)) return withoutLeadingZeros(hex.length % 2 ? `0${hex}` : hex)
  throw invalidArgument('A serial number is not hexadecimal.', 'Give it as `eraf list` or OpenSSL prints it.')
}

/** The hex of its encoding as a positive INTEGER. */
export function encodedSerial(serialNumber: string): string {
  const hex = parseSerialNumber(serialNumber)
  return hex < '8' ? hex : `00${hex}`
}

/** One spelling for each number, from the hex of an INTEGER's content. A negative one starts with a minus. */
export function serialKey(hex: string): string {
  return hex < '8' ? withoutLeadingZeros(hex) : `-${hex.replace(/^(?:ff)+(?=[89a-f])/, '')}`
}

const withoutLeadingZeros = (hex: string): string => hex.replace(/^(?:00)+(?=.)/, '')

export function readEntry(entry: asn1.Der): ListEntry {
  const [serial, date, extensions] = asn1.children(entry)
  const stated = extensions && splitExtensions(extensions).find(({ id }) => id === EXTENSION.reasonCode)
  const code = stated && asn1.content(asn1.parse(stated.value))[0]
  return {
    serialNumber: withoutLeadingZeros(toHex(asn1.content(serial))),
    revokedAt: new Date(asn1.readTime(date)),
    reason: NAMES.find((name) => REASONS[name] === code) ?? 'unspecified',
  }
}

export function writeEntry({ serialNumber, revokedAt, reason = 'unspecified' }: ListEntry): Uint8Array {
  const serial = asn1.element(asn1.TAG.INTEGER, fromHex(encodedSerial(serialNumber)) as Uint8Array)
  const code = REASONS[Object.hasOwn(REASONS, reason) ? reason : parseReason(reason)]
  // Section 5.3.1: "unspecified" is said by leaving the reason out.
  const extensions = code ? extensionList(extension('reasonCode', asn1.enumerated(code))) : []
  return asn1.sequence(serial, asn1.time(timeOf(revokedAt)), extensions)
}
