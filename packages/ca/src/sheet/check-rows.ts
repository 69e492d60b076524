import { existsSync } from 'node:fs'
import type { ErafError } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { checkIssue, type Issuer } from '@eraf/x509'
import type { Authority } from '../authority/authority.js'
import type { IssueOptions } from '../authority/issue.js'
import { CellError, type Column, type DeviceRow, FileNames } from './devices.js'
import {
  fileOf,
  inColumn,
  readSheet,
  recipientsOf,
  type Sheet,
  type SheetOptions,
  type Wanted,
  wantedBy,
} from './sheet.js'

/** A row, and what is wrong with it if anything is. */
export interface CheckedRow {
  row: DeviceRow
  fault: { column: string; error: ErafError } | undefined
}

/** Checks each row as `issueRows` would, and signs and writes nothing. A fault that all rows share is thrown. */
export function checkRows(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: SheetOptions,
): AsyncIterable<CheckedRow> {
  return checkEach(readSheet(authority, rows, options))
}

async function* checkEach(sheet: Sheet): AsyncIterable<CheckedRow> {
  const { issuer } = sheet.context
  const names = new FileNames()
  const sealingColumn = sheet.rows.some(({ cells }) => cells.to !== undefined) ? 'to' : undefined
  for (const row of sheet.rows) {
    let fault: CheckedRow['fault']
    try {
      const wanted = await wantedBy(row, sheet)
      names.claim(wanted.name, row.line)
      await checkIssue(issuer, { ...wanted, onWarning: (warning) => sheet.onWarning?.(warning, row) }).catch(
        async (error) => {
          const column = isErafError(error) && (await columnAtFault(issuer, wanted))
          throw column ? new CellError(column, error) : error
        },
      )
      const file = fileOf(row, sheet)
      const own = { ownKeys: await recipientsOf(row, sheet), holdsSecret: wanted.request === undefined }
      if (!existsSync(file)) await inColumn(sealingColumn, () => sheet.checkFile?.(file, own))
    } catch (error) {
      if (!(error instanceof CellError)) throw error
      fault = { column: error.column, error }
    }
    yield { row, fault }
  }
}

/** Found by checking again with things left out. `undefined` for a fault of the CA or of an option. */
async function columnAtFault(issuer: Issuer, wanted: Wanted): Promise<Column | undefined> {
  const faultOf = (options: IssueOptions): Promise<unknown> => checkIssue(issuer, options).catch((error) => error)
  const { name, san, request, profile } = wanted
  if (issuer.problems.length > 0) return undefined
  if (request !== undefined && !(await faultOf({ ...wanted, request: undefined }))) return 'request'
  if (!(await faultOf({ name, san, profile }))) return undefined
  return san.length === 0 || isErafError(await faultOf({ name }), 'invalid_argument') ? 'name' : 'san'
}
