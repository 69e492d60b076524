import { existsSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { type BytesOrText, ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import { PublicKey } from '@eraf/keys'
import { clearAbandonedLocks, saveOnce, withLock } from '@eraf/node-fs'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import { checkMaySign, signNew, type Unrecorded } from '../authority/issue.js'
import { inGroups } from '../groups.js'
import { deviceKey } from '../record/facts.js'
import { checkKey, isNameRevoked } from '../record/standing.js'
import { snapshot } from '../snapshot.js'
import { type DeviceRow, FileNames, subjectOf, TEXT_COLUMNS } from './devices.js'
import { differencesOf } from './differences.js'
import { fileOf, issueOptionsOf, recipientsOf, SHEET_OPTIONS, type SheetOptions } from './sheet.js'

/** So many rows are recorded together, and their files flushed together. */
const ROWS_IN_A_ROUND = 32

/** What became of a row. A row that `differs` from its file has an error that says how. */
export interface RowResult {
  row: DeviceRow
  file: string
  outcome: 'issued' | 'invited' | 'already there' | 'revoked' | 'differs' | 'failed'
  error?: unknown
}

interface Signed extends RowResult, Omit<Unrecorded, 'container'> {
  content: BytesOrText
}

/**
 * Issues a certificate for each row that has no file yet, and passes over revoked names. No file is replaced, so it can
 * be repeated after a kill, and several can work on one folder at once. Call `checkRows` first, to hear of every bad row.
 */
export function issueRows(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: SheetOptions,
): AsyncIterable<RowResult> {
  checkOptions(options, SHEET_OPTIONS)
  return issueEach(authority, snapshot(rows), snapshot(options))
}

async function* issueEach(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: SheetOptions,
): AsyncIterable<RowResult> {
  const context = contextOf(authority)
  const names = new FileNames()
  for (const row of rows) names.claim(subjectOf(row).name, row.line)
  await checkMaySign(context)
  await makeFolder(options.folder)
  await clearAbandonedLocks(options.folder)
  for (const round of inGroups(rows, ROWS_IN_A_ROUND)) {
    if (options.signal?.aborted) return
    const issueRound = (): Promise<RowResult[]> => issueTogether(context, round, options)
    yield* await withLock(join(options.folder, 'issuing'), issueRound, { lockTimeout: Infinity })
  }
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((cause) => {
    const reason = `The folder ${printable(folder)} cannot be made: the system reports ${cause.code}.`
    throw new ErafError('io_error', reason, 'Check the path, and that no file has its name.', { cause })
  })
}

async function issueTogether(context: Context, rows: DeviceRow[], options: SheetOptions): Promise<RowResult[]> {
  const failed =
    (row: DeviceRow) =>
    (error: unknown): RowResult => ({ row, file: fileOf(row, options), outcome: 'failed', error })
  const results = await Promise.all(rows.map((row) => signRow(context, row, options).catch(failed(row))))
  const facts = results.flatMap((each) => ('facts' in each ? each.facts : []))
  await context.facts.add(facts)
  if (facts.length > 0) await context.clock.note(context.facts)
  return Promise.all(results.map((each) => ('facts' in each ? deliver(context, each).catch(failed(each.row)) : each)))
}

async function signRow(context: Context, row: DeviceRow, options: SheetOptions): Promise<RowResult | Signed> {
  const file = fileOf(row, options)
  if (await isNameRevoked(context.facts, deviceKey(subjectOf(row).name))) return { row, file, outcome: 'revoked' }
  const [wanted, ownKeys] = [await issueOptionsOf(row, options), await recipientsOf(row, options)]
  const deliverTo = ownKeys.filter((key) => key instanceof PublicKey)
  if (existsSync(file)) {
    const error = await differencesOf(context, file, wanted, deliverTo)
    return { row, file, outcome: error ? 'differs' : 'already there', error }
  }
  // `checkRows` has said what there is to say.
  const { container, ...unrecorded } = await signNew(context, { ...wanted, deliverTo, onWarning: () => {} })
  try {
    await options.fill?.(container)
    for (const field of TEXT_COLUMNS) if (row.cells[field] !== undefined) container.set(field, row.cells[field])
    return { row, file, outcome: 'issued', ...unrecorded, content: await options.serialize(container, file, ownKeys) }
  } finally {
    container.wipe()
  }
}

async function deliver({ facts }: Context, { row, file, content, broughtKey }: Signed): Promise<RowResult> {
  if (broughtKey) await checkKey(facts, broughtKey)
  return { row, file, outcome: (await saveOnce(file, content)) ? 'issued' : 'already there' }
}
