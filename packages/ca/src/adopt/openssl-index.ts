// index.txt, the database of `openssl ca` and easy-rsa. A line is: status, end, revocation, serial, file, subject.
import { ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import type { ListEntry, Reason } from '@eraf/x509'
import { parseSerialNumber } from '@eraf/x509/internal'

/** A certificate that the CA issued. */
export interface IndexRow {
  serialNumber: string
  notAfter: Date
  subject: string
  revocation: ListEntry | undefined
  /** Whether it was only suspended. A record has no such state. */
  isOnHold: boolean
}

const TIME = String.raw`(\d{12}Z|\d{14}Z)`
const LINE = new RegExp(
  String.raw`^([VRES])\t${TIME}\t(?:${TIME}(?:,(\w+)(?:,[^\t]*)?)?)?\t(-?[\da-fA-F]{1,64})\t[^\t]*\t([^\t]*)\t*$`,
)

/** By OpenSSL's names. `keyTime` is a compromise with its date. */
const REASONS: [RegExp, Reason][] = [
  [/^(|unspecified|certificatehold|holdinstruction|removefromcrl)$/i, 'unspecified'],
  [/^key(compromise|time)$/i, 'key-compromise'],
  [/^ca(compromise|keytime)$/i, 'ca-compromise'],
  [/^affiliationchanged$/i, 'affiliation-changed'],
  [/^superseded$/i, 'superseded'],
  [/^cessationofoperation$/i, 'cessation-of-operation'],
]

/** A line that cannot be read may be a revocation, so it stops everything. */
export function readIndex(bytes: Uint8Array): IndexRow[] {
  return decodeText(bytes)
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (/^\s*(#|$)/.test(line) ? [] : (readRow(line) ?? refuseLine(index + 1))))
}

function readRow(line: string): IndexRow | undefined {
  const [, status, end = '', revoked, why = '', serial = '', subject = ''] = LINE.exec(line) ?? []
  const [notAfter, revokedAt] = [dateOf(end), revoked === undefined ? undefined : dateOf(revoked)]
  const reason = REASONS.find(([name]) => name.test(why))?.[1]
  const hasBadDate = Number.isNaN(+notAfter + +(revokedAt ?? 0)) || (status === 'R' && !revokedAt)
  if (!status || !reason || hasBadDate) return undefined
  const serialNumber = parseSerialNumber(serial)
  const revocation = revokedAt && { serialNumber, revokedAt, reason }
  return { serialNumber, notAfter, subject, revocation, isOnHold: /hold/i.test(why) }
}

/** Two digits stand for a year from 1950 to 2049, as in a certificate. */
function dateOf(time: string): Date {
  const full = time.length === 13 ? (time < '50' ? '20' : '19') + time : time
  return new Date(full.replace(/^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:'))
}

function refuseLine(number: number): never {
  const hint = 'Repair it or restore the file. Its six columns are separated by tabs.'
  throw new ErafError('malformed', `Line ${number} is not a line of an OpenSSL index.`, hint)
}

/** The file `crlnumber`: the number of the next list, in hex. */
export function readListNumber(bytes: Uint8Array): bigint {
  const hex = decodeText(bytes).trim()
  if (/^[\da-f]{1,38}$/i.test(hex)) return BigInt(`0x${hex}`)
  throw new ErafError('malformed', 'The file does not hold the number of a list, in hex.', 'Repair it, or remove it.')
}
