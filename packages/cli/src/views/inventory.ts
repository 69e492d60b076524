// The three forms of `eraf list`, line by line.
import { printable } from '@eraf/core/utils'
import type { CertificateState, CertificateStatus } from '@eraf/x509'
import { paint, safeJson } from '../io/terminal.js'
import { csvOf } from './csv.js'
import { aligned } from './table.js'

const MONTHS_AHEAD = 12
const COLOURS: Record<string, 'red' | 'yellow'> = { due: 'yellow', unknown: 'yellow', expired: 'red', revoked: 'red' }

/** One line of `--json`. It holds no certificate object, since there may be 100,000. `null` is unknown. */
export interface Entry {
  file: string
  name: string | null
  subject: string | null
  issuer: string | null
  serial: string | null
  expires: string | null
  daysLeft: number | null
  state: CertificateState | 'no certificate'
  revoked: boolean | null
  /** Whether a key opened the file. Anyone could have written a plain container, or a clear field. */
  authenticated: boolean
}

export function entryOf(file: string, status: CertificateStatus | undefined, authenticated: boolean): Entry {
  const { certificate, daysLeft = null, state = 'no certificate', revoked = null } = status ?? {}
  const {
    commonName,
    names = [],
    subject = null,
    issuer = null,
    serialNumber: serial = null,
    notAfter,
  } = certificate ?? {}
  const [name, expires] = [commonName ?? names[0] ?? subject, notAfter?.toISOString() ?? null]
  return { file, name, subject, issuer, serial, expires, daysLeft, state, revoked, authenticated }
}

/** Files without a certificate come last. */
export function soonestFirst(a: Entry, b: Entry): number {
  const [first, second] = [a.expires ?? 'never', b.expires ?? 'never']
  return Number(first > second) - Number(first < second)
}

const endDate = ({ expires }: Entry): string => expires?.slice(0, 10) ?? ''

export const jsonLines = (entries: Entry[]): string[] => entries.map((entry) => safeJson(entry))

export function csvLines(entries: Entry[]): string[] {
  const rows = entries.map((entry) => {
    const { name, serial, state, authenticated, file, subject } = entry
    // As bare hex, a serial such as 1e10 would be turned into a number.
    return [name ?? '', serial ? `0x${serial}` : '', endDate(entry), state, String(authenticated), file, subject ?? '']
  })
  return [csvOf([['name', 'serial', 'expires', 'state', 'authenticated', 'file', 'subject'], ...rows])]
}

export function tableLines(entries: Entry[], now: Date): string[] {
  if (entries.length === 0) return []
  const titles = ['NAME', 'SERIAL', 'EXPIRES', 'STATE', 'FILE']
  const rows = entries.map((entry) => {
    const state = entry.authenticated ? entry.state : `${entry.state}, unauthenticated`
    return [entry.name ?? '', entry.serial ?? '', endDate(entry), state, entry.file].map((cell) => printable(cell))
  })
  const [head = '', ...body] = aligned([titles, ...rows])
  const lines = body.map((line, index) => {
    const colour = COLOURS[(entries[index] as Entry).state]
    return colour ? paint(colour, line) : line
  })
  const months = [...expiriesByMonth(entries, now)].map(([month, count]) => `${month.padEnd(7)}  ${count}`)
  return [paint('bold', head), ...lines, ...(months.length > 0 ? ['', paint('bold', 'EXPIRING'), ...months] : [])]
}

/** Only certificates that are still in use count. They are sorted, so the months come out in order. */
function expiriesByMonth(entries: Entry[], now: Date): Map<string, number> {
  const horizon = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + MONTHS_AHEAD + 1)).toISOString()
  const months = new Map<string, number>()
  for (const { expires, state } of entries) {
    if (!expires || state === 'revoked' || state === 'expired') continue
    const month = expires < horizon ? expires.slice(0, 7) : 'later'
    months.set(month, (months.get(month) ?? 0) + 1)
  }
  return months
}
