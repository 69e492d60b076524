import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { type BytesOrText, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { PublicKey } from '@eraf/keys'
import { clearAbandonedLocks, saveOnce, withLock } from '@eraf/node-fs'
import type { Authority } from '../authority/authority.js'
import { checkMayIssue } from '../authority/context.js'
import { addToRecord, signContainer, type Unrecorded } from '../authority/issue.js'
import { inBatches } from '../collections.js'
import { signInvitation } from '../invitations/invite.js'
import { checkKey, isNameRevoked } from '../record/look-up.js'
import { type DeviceRow, FileNames, subjectOf, TEXT_COLUMNS } from './devices.js'
import { certificateDiffers, invitationDiffers } from './differences.js'
import { fileOf, readSheet, recipientsOf, type Sheet, type SheetOptions, wantedBy } from './sheet.js'

/** The rows of a batch are recorded in one write, which saves flushes. */
const ROWS_IN_A_BATCH = 32

/** What became of a row. A row that `differs` from its file has an error that says how. */
export interface RowResult {
  row: DeviceRow
  file: string
  outcome: 'issued' | 'invited' | 'already there' | 'revoked' | 'differs' | 'failed'
  error?: unknown
}

interface SignedRow extends RowResult, Omit<Unrecorded, 'container'> {
  content: BytesOrText
}

/**
 * Writes a certificate or invitation for each row that has no file yet, and skips revoked names. No file is replaced,
 * so it can be repeated after a kill, and several can work on one folder at once. Call `checkRows` first.
 */
export function issueRows(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: SheetOptions,
): AsyncIterable<RowResult> {
  return issueEach(readSheet(authority, rows, options))
}

async function* issueEach(sheet: Sheet): AsyncIterable<RowResult> {
  const { context, rows, folder, signal } = sheet
  const names = new FileNames()
  for (const row of rows) names.claim(subjectOf(row).name, row.line)
  await checkMayIssue(context)
  await mkdir(folder, { recursive: true }).catch((cause) => {
    const reason = `The folder ${printable(folder)} cannot be made: the system reports ${cause.code}.`
    throw new ErafError('io_error', reason, 'Check the path, and that no file has its name.', { cause })
  })
  await clearAbandonedLocks(folder)
  for (const batch of inBatches(rows, ROWS_IN_A_BATCH)) {
    if (signal?.aborted) return
    yield* await withLock(join(folder, 'issuing'), () => issueBatch(sheet, batch), { lockTimeout: Infinity })
  }
}

async function issueBatch(sheet: Sheet, rows: DeviceRow[]): Promise<RowResult[]> {
  const orFailure = <T>(row: DeviceRow, work: Promise<T>): Promise<T | RowResult> =>
    work.catch((error) => ({ row, file: fileOf(row, sheet), outcome: 'failed', error }))
  // A run may be long, and the record may move or the CA be revoked meanwhile.
  await checkMayIssue(sheet.context)
  const results = await Promise.all(rows.map((row) => orFailure(row, signRow(sheet, row))))
  const facts = results.flatMap((each) => ('facts' in each ? each.facts : []))
  if (facts.length > 0) await addToRecord(sheet.context, facts)
  return Promise.all(results.map((each) => ('facts' in each ? orFailure(each.row, writeRow(sheet, each)) : each)))
}

async function signRow(sheet: Sheet, row: DeviceRow): Promise<RowResult | SignedRow> {
  const { context, invite } = sheet
  const file = fileOf(row, sheet)
  if (await isNameRevoked(context.facts, subjectOf(row).name)) return { row, file, outcome: 'revoked' }
  const ownKeys = await recipientsOf(row, sheet)
  const deliverTo = ownKeys.filter((key) => key instanceof PublicKey)
  // `checkRows` has given the warnings.
  const wanted = { ...(await wantedBy(row, sheet)), deliverTo, onWarning: () => {} }
  if (existsSync(file)) {
    const error = await (invite ? invitationDiffers : certificateDiffers)(context, file, wanted)
    return { row, file, outcome: error ? 'differs' : 'already there', error }
  }
  const signing = invite ? signInvitation(context, { ...wanted, ...invite }) : signContainer(context, wanted)
  const { container, ...unrecorded } = await signing
  try {
    await sheet.fill?.(container)
    for (const field of TEXT_COLUMNS) if (row.cells[field] !== undefined) container.set(field, row.cells[field])
    const content = await sheet.serialize(container, file, ownKeys)
    return { row, file, outcome: invite ? 'invited' : 'issued', ...unrecorded, content }
  } finally {
    container.wipe()
  }
}

async function writeRow(
  { context }: Sheet,
  { row, file, outcome, content, outsideKey }: SignedRow,
): Promise<RowResult> {
  // As in `addToRecord`, but a revoked key fails only its own row.
  if (outsideKey) await checkKey(context.facts, outsideKey)
  return { row, file, outcome: (await saveOnce(file, content)) ? outcome : 'already there' }
}
