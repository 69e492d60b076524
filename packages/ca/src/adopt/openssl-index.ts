// index.txt, the database of `openssl ca` and easy-rsa. A line is: status, end, revocation, serial, file, subject.
import { ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { type ListEntry, parseSerialNumber, type Reason } from '@eraf/x509'

/** A certificate that the CA issued. */
export interface IndexRow {
  serialNumber: string
  notAfter: Date
  subject: string
  revocation: ListEntry | undefined
  /** It was only suspended, which a record does not know. */
  isOnHold: boolean
}

const TIME = String.raw`(\d{12}Z|\d{14}Z)`
const LINE = new RegExp(
  String.raw`^([VRES])\t${TIME}\t(?:${TIME}(?:,(\w+)(?:,[^\t]*)?)?)?\t([\da-fA-F]{1,64})\t[^\t]*\t([^\t]*)\t*$`,
)

/** OpenSSL's names, in lower case. `keyTime` is a compromise with its date. */
const REASONS = new Map<string, Reason>([
  ...['', 'unspecified', 'certificatehold', 'holdinstruction', 'removefromcrl'].map(
    (name) => [name, 'unspecified'] as const,
  ),
  ['keycompromise', 'key-compromise'],
  ['keytime', 'key-compromise'],
  ['cacompromise', 'ca-compromise'],
  ['cakeytime', 'ca-compromise'],
  ['affiliationchanged', 'affiliation-changed'],
  ['superseded', 'superseded'],
  ['cessationofoperation', 'cessation-of-operation'],
])

/** A line that cannot be read may be a revocation, so it stops everything. */
export function readIndex(bytes: Uint8Array): IndexRow[] {
  return decodeText(bytes)
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => (/^\s*(#|$)/.test(line) ? [] : (readRow(line) ?? refuseLine(index + 1))))
}

function readRow(line: string): IndexRow | undefined {
  const [, status, end = '', revoked, why = '', serial = '', subject = ''] = LINE.exec(line) ?? []
  const [notAfter, revokedAt] = [dateOf(end), revoked === undefined ? undefined : dateOf(revoked)]
  if (!status || Number.isNaN(+notAfter + +(revokedAt ?? 0)) || (status === 'R' && !revokedAt)) return undefined
  const serialNumber = parseSerialNumber(serial)
  const reason = REASONS.get(why.toLowerCase())
  if (!reason) return undefined
  return {
    serialNumber,
    notAfter,
    subject,
    revocation: revokedAt && { serialNumber, revokedAt, reason },
    isOnHold: /hold/i.test(why),
  }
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
