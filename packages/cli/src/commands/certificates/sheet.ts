// --from: a spreadsheet of devices.
import { dirname } from 'node:path'
import { type Authority, checkRows, type DeviceRow, issueRows, readDevices, type SheetOptions } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { nameOf, readKept } from '../../io/input.js'
import { about, report } from '../../io/report.js'
import { showProgress, warn } from '../../io/terminal.js'
import type { Sealer } from '../shared/seal.js'
import { runBatch, Warnings } from './batch.js'

const MAX_SHEET_BYTES = 32 * 2 ** 20
const MAX_REPORTED_ROWS = 50

export async function readSheet(path: string, ignoreColumns: string[]): Promise<DeviceRow[]> {
  const bytes = await readKept(path, MAX_SHEET_BYTES)
  const { rows, hasTitle, headerLine } = await about(nameOf(path), () => readDevices(bytes, { ignoreColumns }))
  if (hasTitle) warn(`${nameOf(path)}: What stands above the header in line ${headerLine} is taken for a title.`)
  return rows
}

interface Sheet extends Pick<SheetOptions, 'folder' | 'issue' | 'fill'> {
  path: string
  rows: DeviceRow[]
  sealer: Sealer
}

/** What is made of each row. */
export interface SheetWork {
  command: string
  /** The field of a new file that holds a secret. */
  secret: string
  check: typeof checkRows
  write: typeof issueRows
}

const ISSUING: SheetWork = { command: 'cert issue', secret: 'privateKey', check: checkRows, write: issueRows }

/** Checks every row, and then writes the files that are not there yet. */
export async function issueSheet(
  authority: Authority,
  { path, rows, sealer, ...given }: Sheet,
  work = ISSUING,
): Promise<boolean> {
  const warnings = new Warnings()
  const placeOf = (row: DeviceRow): string => `${nameOf(path)}, line ${row.line}`
  const options: SheetOptions = {
    ...given,
    pathsFrom: dirname(path),
    recipients: (key) => sealer.recipients(key, dirname(path)),
    checkFile: (file, row) => sealer.forNewFile(file, { ...row, holdsSecret: row.holdsSecret && work.secret }),
    serialize: (container, file, ownKeys) => sealer.serialize(container, file, { ownKeys }),
    onWarning: (warning, row) => warnings.about(placeOf(row))(warning),
  }

  let [checked, bad] = [0, 0]
  for await (const { row, fault } of work.check(authority, rows, options)) {
    showProgress(`Checking: ${++checked}/${rows.length}`)
    if (fault && ++bad <= MAX_REPORTED_ROWS) report(fault.error, { file: `${placeOf(row)}, column ${fault.column}` })
  }
  warnings.finish()
  if (bad > 0) {
    const reason = `${bad} of ${rows.length} rows ${bad === 1 ? 'is' : 'are'} bad, so nothing was written.`
    throw new ErafError('invalid_csv', reason, 'Correct the file, and run the same command again.')
  }

  let differing = 0
  const passed = await runBatch('Issuing', rows.length, async (tally, signal) => {
    for await (const { row, file, outcome, error } of work.write(authority, rows, { ...options, signal })) {
      if (outcome === 'differs' && ++differing <= MAX_REPORTED_ROWS) report(error, { file: placeOf(row) })
      if (outcome === 'revoked') {
        const next = `To replace the device, run 'eraf ${work.command} --name' for it.`
        const message = `${printable(row.cells.name ?? '')} is revoked, so its row is passed over. ${next}`
        warnings.about(placeOf(row))({ code: 'revoked', message })
      }
      if (outcome === 'failed') tally.fail(file, error)
      else tally.count(outcome === 'differs' ? 'different' : outcome)
    }
    warnings.finish()
  })
  return passed && differing === 0
}
