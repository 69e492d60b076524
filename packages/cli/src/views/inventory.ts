// The three forms of `eraf list`.
import type { CertificateState, CertificateStatus } from '@eraf/x509'
import { increment } from '../io/tally.js'
import { type Colour, paint, print, safeJson } from '../io/terminal.js'
import { printCsv } from './csv.js'
import { printTable } from './table.js'

const MONTHS_AHEAD = 12
const COLOURS: Record<string, Colour> = { due: 'yellow', unknown: 'yellow', expired: 'red', revoked: 'red' }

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
  const { commonName, names, subject = null, issuer = null, serialNumber: serial = null, notAfter } = certificate ?? {}
  const [name, expires] = [commonName ?? names?.[0] ?? subject, notAfter?.toISOString() ?? null]
  return { file, name, subject, issuer, serial, expires, daysLeft, state, revoked, authenticated }
}

/** What ends soonest comes first, and files without a certificate come last. */
export function printInventory(entries: Entry[], form: { json: boolean; csv: boolean }): void {
  const end = ({ expires }: Entry): string => expires ?? 'never'
  entries.sort((a, b) => Number(end(a) > end(b)) - Number(end(a) < end(b)))
  if (form.json) for (const entry of entries) print(safeJson(entry))
  else if (form.csv) {
    printCsv(['name', 'serial', 'expires', 'state', 'authenticated', 'file', 'subject'], entries.map(csvRow))
  } else if (entries.length > 0) {
    const colours = entries.map(({ state }) => COLOURS[state])
    printTable(['NAME', 'SERIAL', 'EXPIRES', 'STATE', 'FILE'], entries.map(tableRow), colours)
    printExpiriesByMonth(entries)
  }
}

function csvRow({ name, serial, expires, state, authenticated, file, subject }: Entry): string[] {
  // As bare hex, a serial such as 1e10 would be turned into a number.
  const cells = [name, serial && `0x${serial}`, expires?.slice(0, 10), state, String(authenticated), file, subject]
  return cells.map((cell) => cell ?? '')
}

function tableRow({ name, serial, expires, state, authenticated, file }: Entry): string[] {
  const shownState = authenticated ? state : `${state}, unauthenticated`
  return [name ?? '', serial ?? '', expires?.slice(0, 10) ?? '', shownState, file]
}

/** Only certificates that are still in use count. They are sorted, so the months come out in order. */
function printExpiriesByMonth(entries: Entry[]): void {
  const now = new Date()
  const horizon = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + MONTHS_AHEAD + 1)).toISOString()
  const months = new Map<string, number>()
  for (const { expires, state } of entries) {
    if (!expires || state === 'revoked' || state === 'expired') continue
    increment(months, expires < horizon ? expires.slice(0, 7) : 'later')
  }
  if (months.size > 0) print(`\n${paint('bold', 'EXPIRING')}`)
  for (const [month, count] of months) print(`${month.padEnd(7)}  ${count}`)
}
