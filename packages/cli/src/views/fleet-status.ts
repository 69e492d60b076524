// The three forms of `cert status`.
import type { CertificateStatus, ListStatus, Status } from '@eraf/ca'
import { printable } from '@eraf/core/utils'
import { paint, safeJson } from '../io/terminal.js'
import { csvOf } from './csv.js'
import { aligned } from './table.js'

const DAY = 86_400_000
const QUIET = ['ok', 'moved']

const dateOf = (time: Date | undefined): string => time?.toISOString().slice(0, 10) ?? ''
const daysLeft = (expires: Date): number => Math.floor((+expires - Date.now()) / DAY)

export const needsAttention = ({ state }: CertificateStatus): boolean => state === 'due' || state === 'expired'

export const jsonLines = ({ devices }: Status): string[] =>
  devices.map(({ name, subject, serial, expires, state }) =>
    safeJson({ name, subject, serial, expires: expires.toISOString(), daysLeft: daysLeft(expires), state }),
  )

export function csvText({ devices }: Status): string {
  // As bare hex, a serial such as 1e10 would be turned into a number.
  const rows = devices.map(({ name, serial, expires, state, subject }) => [
    name,
    `0x${serial}`,
    dateOf(expires),
    state,
    subject,
  ])
  return csvOf([['name', 'serial', 'expires', 'state', 'subject'], ...rows])
}

export function tableLines({ authorities, lists, devices }: Status): string[] {
  const ofCertificate =
    (kind: string) =>
    ({ name, serial, expires, state }: CertificateStatus): string[] => [kind, name, serial, dateOf(expires), state]
  const rows = [
    ['KIND', 'NAME', 'SERIAL', 'EXPIRES', 'STATE'],
    ...authorities.map(ofCertificate('CA')),
    ...lists.map(({ name, file, number, expires, state }) => [
      'list',
      printable(file ?? name),
      String(number ?? ''),
      dateOf(expires),
      state,
    ]),
    ...devices.map(ofCertificate('device')),
  ]
  return aligned(rows).map((line, index) => {
    if (index === 0) return paint('bold', line)
    const state = rows[index]?.at(-1) as string
    return QUIET.includes(state) ? line : paint(state === 'due' ? 'yellow' : 'red', line)
  })
}

export function countsLine({ devices }: Status): string {
  const counts = new Map<string, number>()
  for (const { state } of devices) counts.set(state, (counts.get(state) ?? 0) + 1)
  return `Devices: ${[...counts].map(([state, count]) => `${count} ${state}`).join(', ') || 'none'}.`
}

/** What is wrong with a CA or a list, each with the next step. */
export function troubles({ authorities, lists }: Status): string[] {
  const ofAuthority = ({ name, expires, state }: CertificateStatus): string =>
    state === 'revoked'
      ? `The CA "${name}" is revoked. Make a new one.`
      : `The CA "${name}" ${byDates(state, expires)}. Renew it with 'eraf cert renew CA --ca PARENT'.`
  const ofList = ({ name, file, expires, state }: ListStatus): string => {
    const fault = LIST_FAULTS[state] ?? `${byDates(state, expires)}, and peers refuse everyone without a current list`
    return `The list ${file ?? `of "${name}"`} ${fault}. Run 'eraf cert revoke' with that CA, and hand out the list.`
  }
  const isWrong = ({ state }: { state: string }): boolean => state !== 'ok'
  return [...authorities.filter(isWrong).map(ofAuthority), ...lists.filter(isWrong).map(ofList)]
}

const LIST_FAULTS: Partial<Record<ListStatus['state'], string>> = {
  missing: 'is missing',
  unreadable: "is damaged, in conflict or another CA's",
  incomplete: 'lacks a revocation that the record has',
}

const byDates = (state: string, expires: Date | undefined): string =>
  state === 'not yet valid' ? 'is not valid yet' : `${state === 'expired' ? 'ended' : 'ends'} on ${dateOf(expires)}`
