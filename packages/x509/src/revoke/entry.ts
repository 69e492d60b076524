// One entry of a revocation list (RFC 5280 section 5.3).
import { invalidArgument } from '@eraf/core/internal'
import { children, content, type Der, enumerated, parse, readTime, sequence, time } from '@eraf/keys/internal/der'
import { EXTENSION, splitExtensions } from '../certificate/extensions.js'
import { readSerialNumber, writeSerialNumber } from '../certificate/serial-number.js'
import { extension, extensionList } from '../issue/write-extensions.js'
import { timeOf } from '../time.js'

// Left out: certificateHold, since we cannot lift a hold, and the codes for delta lists and attribute certificates.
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

export function readEntry(entry: Der): ListEntry {
  const [serial, date, extensions] = children(entry)
  const stated = extensions && splitExtensions(extensions).find(({ id }) => id === EXTENSION.reasonCode)
  const code = stated && content(parse(stated.value))[0]
  return {
    serialNumber: readSerialNumber(content(serial)),
    revokedAt: new Date(readTime(date)),
    reason: NAMES.find((name) => REASONS[name] === code) ?? 'unspecified',
  }
}

/** Encoded once, since a list may have a million. Section 5.3.1: "unspecified" is written as no reason. */
const ENCODED_REASONS = new Map(
  NAMES.map((name) => [name, REASONS[name] ? extensionList(extension('reasonCode', enumerated(REASONS[name]))) : []]),
)

export function writeEntry({ serialNumber, revokedAt, reason = 'unspecified' }: ListEntry): Uint8Array {
  const why = ENCODED_REASONS.get(reason) ?? ENCODED_REASONS.get(parseReason(reason)) ?? []
  return sequence(writeSerialNumber(serialNumber), time(timeOf(revokedAt)), why)
}
