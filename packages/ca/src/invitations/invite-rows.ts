// An invitation for each row of a spreadsheet.
import { existsSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import { PublicKey } from '@eraf/keys'
import { clearAbandonedLocks, saveOnce } from '@eraf/node-fs'
import type { Authority } from '../authority/authority.js'
import { inGroups } from '../groups.js'
import { deviceKey } from '../record/facts.js'
import { type CheckedRow, checkRows } from '../sheet/check-rows.js'
import { badCell, type DeviceRow, FileNames, subjectOf, TEXT_COLUMNS } from '../sheet/devices.js'
import { makeFolder, type RowResult } from '../sheet/issue-rows.js'
import { fileOf, recipientsOf, SHEET_OPTIONS, type SheetOptions } from '../sheet/sheet.js'
import type { Fixed, Invitation } from './facts.js'
import { checkTerms, type InviteOptions, invite } from './invite.js'

/** As for `issueRows`, and what every invitation needs. A device chooses the type of its key itself. */
export interface InviteRowsOptions extends SheetOptions, Pick<InviteOptions, 'url' | 'validDays'> {}

const ROWS_AT_ONCE = 32

function refuseColumns({ cells }: DeviceRow): CheckedRow['fault'] {
  const column = (['request', 'username'] as const).find((each) => cells[each] !== undefined)
  const hint = `Empty the cell, or add --ignore-column ${column}.`
  return column && { column, error: badCell(column, `An invitation takes no ${column} from a sheet.`, hint) }
}

/** Checks each row as `inviteRows` would, and signs and writes nothing. A fault that all rows share is thrown. */
export async function* checkInviteRows(
  authority: Authority,
  rows: readonly DeviceRow[],
  { url, validDays, ...options }: InviteRowsOptions,
): AsyncIterable<CheckedRow> {
  checkTerms(authority, { url, validDays })
  for await (const { row, fault } of checkRows(authority, rows, options))
    yield { row, fault: refuseColumns(row) ?? fault }
}

/**
 * Writes an invitation for each row that has no file yet, and passes over revoked names. No file is replaced, so it can
 * be repeated after a kill. Call `checkInviteRows` first, to hear of every bad row.
 */
export async function* inviteRows(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: InviteRowsOptions,
): AsyncIterable<RowResult> {
  checkOptions(options, [...SHEET_OPTIONS, 'url', 'validDays'])
  const names = new FileNames()
  for (const row of rows) names.claim(subjectOf(row).name, row.line)
  await makeFolder(options.folder)
  await clearAbandonedLocks(options.folder)
  for (const group of inGroups(rows, ROWS_AT_ONCE)) {
    if (options.signal?.aborted) return
    const results = group.map(async (row): Promise<RowResult> => {
      const file = fileOf(row, options)
      const result = await inviteRow(authority, row, file, options).catch((error) => ({
        outcome: 'failed' as const,
        error,
      }))
      return { row, file, ...result }
    })
    yield* await Promise.all(results)
  }
}

async function inviteRow(
  authority: Authority,
  row: DeviceRow,
  file: string,
  options: InviteRowsOptions,
): Promise<Pick<RowResult, 'outcome' | 'error'>> {
  const fault = refuseColumns(row)
  if (fault) throw fault.error
  const { name, san, days = options.issue?.days } = subjectOf(row)
  const fixed = { ...options.issue, name, san, days }
  if (await authority.isNameRevoked(name)) return { outcome: 'revoked' }
  if (existsSync(file)) {
    const error = whyOutdated(file, fixed, await invitationsFor(authority, name))
    return { outcome: error ? 'differs' : 'already there', error }
  }
  const ownKeys = await recipientsOf(row, options)
  // `checkInviteRows` has said what there is to say.
  const container = await invite(authority, {
    ...fixed,
    url: options.url,
    validDays: options.validDays,
    deliverTo: ownKeys.filter((key) => key instanceof PublicKey),
    onWarning: () => {},
  })
  try {
    await options.fill?.(container)
    for (const field of TEXT_COLUMNS) if (row.cells[field] !== undefined) container.set(field, row.cells[field])
    return {
      outcome: (await saveOnce(file, await options.serialize(container, file, ownKeys))) ? 'invited' : 'already there',
    }
  } finally {
    container.wipe()
  }
}

type Earlier = Invitation & { isUsed: boolean }

async function invitationsFor(authority: Authority, name: string): Promise<Earlier[]> {
  const found: Earlier[] = []
  for (const { id: username } of await authority.facts.find('invited', [deviceKey(name)])) {
    const isUsed = (await authority.facts.find('uses', [username])).length > 0
    for (const each of await authority.signed<Invitation>('invitations', username)) found.push({ ...each, isUsed })
  }
  return found
}

/** The file may be sealed to the device alone, so the record says what it holds. */
function whyOutdated(file: string, { san, days }: Fixed, earlier: Earlier[]): ErafError | undefined {
  if (earlier.some(({ isUsed }) => isUsed)) return undefined
  const hint = `Delete ${printable(file)}, and run the same command again.`
  const open = earlier.filter(({ expires }) => expires > Date.now())
  if (open.length === 0)
    return earlier[0] && new ErafError('invitation_expired', 'Its invitation expired unused.', hint)
  if (open.some(({ fixed }) => fixed.days === days && String(fixed.san ?? []) === String(san))) return undefined
  return new ErafError('row_differs', 'Its invitation has other names or another lifetime than the row.', hint)
}
