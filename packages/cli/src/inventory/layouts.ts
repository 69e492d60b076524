// The three forms of the inventory, line by line.
import { printable } from '@eraf/core/utils'
import { paint, safeJson } from '../io/terminal.js'
import { DAY, type Entry, type State } from './entry.js'

const MONTHS_AHEAD = 12
const COLOURS: Partial<Record<State, 'red' | 'yellow'>> = { due: 'yellow', expired: 'red', revoked: 'red' }

const isoTime = (time: number): string => new Date(time).toISOString()

/** The entries are sorted by their end, so most share the day of the one before. */
let last = { day: Number.NaN, date: '' }

function endDate({ certificate }: Entry): string {
  if (!certificate) return ''
  const day = Math.floor(certificate.end / DAY)
  if (day !== last.day) last = { day, date: isoTime(certificate.end).slice(0, 10) }
  return last.date
}

export function* jsonLines(entries: Entry[], now: number): Generator<string> {
  for (const { file, state, authenticated, certificate } of entries) {
    const { name = null, subject = null, issuer = null, serial = null, end } = certificate ?? {}
    const expires = end === undefined ? null : isoTime(end)
    const daysLeft = end === undefined ? null : Math.floor((end - now) / DAY)
    const revoked = state === 'revoked'
    yield safeJson({ file, name, subject, issuer, serial, expires, daysLeft, state, revoked, authenticated })
  }
}

export function* csvLines(entries: Entry[]): Generator<string> {
  // Without a byte-order mark, Excel reads UTF-8 as its own code page.
  const isAscii = entries.every(({ file, certificate }) => /^[ -~]*$/.test(file + (certificate?.subject ?? '')))
  yield `${isAscii ? '' : '\ufeff'}name,serial,expires,state,authenticated,file,subject`
  for (const entry of entries) {
    const { name = '', serial, subject = '' } = entry.certificate ?? {}
    // As bare hex, a serial such as 1e10 would be turned into a number.
    const cells = [name, serial ? `0x${serial}` : '', endDate(entry), entry.state, String(entry.authenticated)]
    yield [...cells, entry.file, subject].map(csvCell).join(',')
  }
}

/** No text may start a formula: not at the start of the cell, nor where another country's separator would start one. */
function csvCell(text: string): string {
  const inert = printable(text).replace(/(^|[;,])(?=[\s"]*[=+\-@\uff1d\uff0b\uff0d\uff20])/g, "$1'")
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert
}

export function* tableLines(entries: Entry[], now: number): Generator<string> {
  if (entries.length === 0) return
  const titles = ['NAME', 'SERIAL', 'EXPIRES', 'STATE', 'FILE']
  const cellsOf = (entry: Entry): string[] => {
    const { name = '', serial = '' } = entry.certificate ?? {}
    const state = entry.authenticated ? entry.state : `${entry.state}, unauthenticated`
    return [printable(name), serial, endDate(entry), state, printable(entry.file)]
  }
  let widths = titles.map((title) => title.length)
  for (const entry of entries) widths = cellsOf(entry).map((cell, index) => Math.max(cell.length, widths[index] ?? 0))
  const aligned = (cells: string[]): string =>
    cells
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join('  ')
      .trimEnd()

  yield paint('bold', aligned(titles))
  for (const entry of entries) {
    const colour = COLOURS[entry.state]
    yield colour ? paint(colour, aligned(cellsOf(entry))) : aligned(cellsOf(entry))
  }
  const months = expiriesByMonth(entries, now)
  if (months.size > 0) yield* ['', paint('bold', 'EXPIRING')]
  for (const [month, count] of months) yield `${month.padEnd(7)}  ${count}`
}

/** Only certificates that are still in use count. They are sorted, so the months come out in order. */
function expiriesByMonth(entries: Entry[], now: number): Map<string, number> {
  const today = new Date(now)
  const horizon = Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + MONTHS_AHEAD + 1)
  const months = new Map<string, number>()
  for (const entry of entries) {
    if (!entry.certificate || entry.state === 'revoked' || entry.state === 'expired') continue
    const month = entry.certificate.end < horizon ? endDate(entry).slice(0, 7) : 'later'
    months.set(month, (months.get(month) ?? 0) + 1)
  }
  return months
}
