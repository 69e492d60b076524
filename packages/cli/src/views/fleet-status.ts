// The three forms of `cert status`.
import type { CertificateStatus, ListStatus, Status } from '@eraf/ca'
import { DAY } from '@eraf/x509/internal'
import { increment } from '../io/tally.js'
import { type Colour, print, safeJson, say, warn } from '../io/terminal.js'
import { printCsv } from './csv.js'
import { printTable } from './table.js'

const LIST_FAULTS: Partial<Record<ListStatus['state'], string>> = {
  missing: 'is missing',
  unreadable: "is damaged, in conflict or another CA's",
  incomplete: 'lacks a revocation that the record has',
}

const dateOf = (time: Date | undefined): string => time?.toISOString().slice(0, 10) ?? ''

/** What is wrong with a CA or a list, and the count of devices, go to standard error. */
export function printStatus(status: Status, form: { json: boolean; csv: boolean }): void {
  const { authorities, lists, devices } = status
  if (form.json) {
    for (const { name, subject, serial, expires, state } of devices) {
      const daysLeft = Math.floor((+expires - Date.now()) / DAY)
      print(safeJson({ name, subject, serial, expires, daysLeft, state }))
    }
  } else if (form.csv) {
    // As bare hex, a serial such as 1e10 would be turned into a number.
    const rows = devices.map((each) => [each.name, `0x${each.serial}`, dateOf(each.expires), each.state, each.subject])
    printCsv(['name', 'serial', 'expires', 'state', 'subject'], rows)
  } else printAsTable(status)

  for (const authority of authorities) if (authority.state !== 'ok') warn(authorityFault(authority))
  for (const list of lists) if (list.state !== 'ok') warn(listFault(list))
  const counts = new Map<string, number>()
  for (const { state } of devices) increment(counts, state)
  say(`Devices: ${[...counts].map(([state, count]) => `${count} ${state}`).join(', ') || 'none'}.`)
}

function printAsTable({ authorities, lists, devices }: Status): void {
  const all = [
    ...authorities.map((each) => ({ ...each, kind: 'CA' })),
    ...lists.map((each) => ({
      ...each,
      kind: 'list',
      name: each.file ?? each.name,
      serial: String(each.number ?? ''),
    })),
    ...devices.map((each) => ({ ...each, kind: 'device' })),
  ]
  const rows = all.map(({ kind, name, serial, expires, state }) => [kind, name, serial, dateOf(expires), state])
  printTable(['KIND', 'NAME', 'SERIAL', 'EXPIRES', 'STATE'], rows, all.map(colourOf))
}

function colourOf({ state }: { state: string }): Colour | undefined {
  if (state === 'ok' || state === 'moved') return undefined
  return state === 'due' ? 'yellow' : 'red'
}

function authorityFault({ name, expires, state }: CertificateStatus): string {
  if (state === 'revoked') return `The CA "${name}" is revoked. Make a new one.`
  return `The CA "${name}" ${byDates(state, expires)}. Renew it with 'eraf cert renew CA --ca PARENT'.`
}

function listFault({ name, file, expires, state }: ListStatus): string {
  const fault = LIST_FAULTS[state] ?? `${byDates(state, expires)}, and peers refuse everyone without a current list`
  return `The list ${file ?? `of "${name}"`} ${fault}. Run 'eraf cert revoke' with that CA, and hand out the list.`
}

function byDates(state: string, expires: Date | undefined): string {
  if (state === 'not yet valid') return 'is not valid yet'
  return `${state === 'expired' ? 'ended' : 'ends'} on ${dateOf(expires)}`
}
