// One entry of a revocation list (RFC 5280 section 5.3).
import { toHex } from '@eraf/core/utils'
import {
  children,
  content,
  type Der,
  element,
  enumerated,
  parse,
  readTime,
  sequence,
  TAG,
  time,
} from '@eraf/keys/internal/der'
import { hexToBytes } from '@noble/hashes/utils.js'
import { invalidArgument, timeOf } from '../arguments.js'
import { splitExtensions } from '../certificate/extensions.js'
import { EXTENSIONS, extension } from '../issue/write-extensions.js'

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
    .trim()
    .replace(/^(?:serial=|0x)|[\s:\u200e]/gi, '')
    .toLowerCase()
  if (/^[\da-f]{1,64}$/.test(hex)) return (hex.length % 2 ? `0${hex}` : hex).replace(/^(?:00)+(?=.)/, '')
  throw invalidArgument('A serial number is not hexadecimal.', 'Give it as `eraf list` or OpenSSL prints it.')
}

/** The hex of its encoding as a positive INTEGER. */
export function encodedSerial(serialNumber: string): string {
  const hex = parseSerialNumber(serialNumber)
  return hex < '8' ? hex : `00${hex}`
}

export function readEntry(entry: Der): ListEntry {
  const [serial, date, extensions] = children(entry)
  const stated = splitExtensions(extensions ? children(extensions) : []).find(({ id }) => id === EXTENSIONS.reasonCode)
  const code = stated && content(parse(stated.value))[0]
  return {
    serialNumber: toHex(content(serial)).replace(/^(?:00)+(?=.)/, ''),
    revokedAt: new Date(readTime(date)),
    reason: NAMES.find((name) => REASONS[name] === code) ?? 'unspecified',
  }
}

/** Section 5.3.1: "unspecified" is said by leaving the reason out. */
const ENCODED_REASONS = new Map(
  NAMES.map((name) => [name, REASONS[name] ? sequence(extension('reasonCode', enumerated(REASONS[name]))) : []]),
)

export function writeEntry({ serialNumber, revokedAt, reason = 'unspecified' }: ListEntry): Uint8Array {
  const serial = element(TAG.INTEGER, hexToBytes(encodedSerial(serialNumber)))
  const why = ENCODED_REASONS.get(reason) ?? ENCODED_REASONS.get(parseReason(reason)) ?? []
  return sequence(serial, time(timeOf(revokedAt)), why)
}
