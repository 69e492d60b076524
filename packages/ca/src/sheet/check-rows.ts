import { existsSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import { checkIssue, type Issuer } from '@eraf/x509'
import type { Authority } from '../authority/authority.js'
import type { IssueOptions } from '../authority/issue.js'
import { hasCode } from '../errors.js'
import { snapshot } from '../snapshot.js'
import { CellError, type Column, type DeviceRow, FileNames } from './devices.js'
import { fileOf, inCell, issueOptionsOf, recipientsOf, SHEET_OPTIONS, type SheetOptions } from './sheet.js'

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
  checkOptions(options, SHEET_OPTIONS)
  return checkEach(authority, snapshot(rows), snapshot(options))
}

async function* checkEach(
  authority: Authority,
  rows: readonly DeviceRow[],
  options: SheetOptions,
): AsyncIterable<CheckedRow> {
  const names = new FileNames()
  const sealsByRow = rows.some(({ cells }) => cells.to !== undefined)
  for (const row of rows) {
    let fault: CheckedRow['fault']
    try {
      const wanted = await issueOptionsOf(row, options)
      names.claim(wanted.name, row.line)
      await checkIssue(authority.issuer, {
        ...wanted,
        onWarning: (warning) => options.onWarning?.(warning, row),
      }).catch(async (error) => {
        const column = error instanceof ErafError && (await columnAtFault(authority.issuer, wanted))
        throw column ? new CellError(column, error) : error
      })
      const file = fileOf(row, options)
      const own = { ownKeys: await recipientsOf(row, options), holdsSecret: wanted.request === undefined }
      const checkFile = async (): Promise<unknown> => existsSync(file) || options.checkFile?.(file, own)
      await (sealsByRow ? inCell('to', checkFile) : checkFile())
    } catch (error) {
      if (!(error instanceof CellError)) throw error
      fault = { column: error.column, error }
    }
    yield { row, fault }
  }
}

/** Found by leaving things out. `undefined` for a fault of the CA or of an option. */
async function columnAtFault(issuer: Issuer, wanted: IssueOptions): Promise<Column | undefined> {
  const faultOf = (options: IssueOptions): Promise<unknown> =>
    checkIssue(issuer, options).then(
      () => undefined,
      (error) => error,
    )
  const { name, san = [], request, profile } = wanted
  if (issuer.problems.length > 0) return undefined
  if (request !== undefined && !(await faultOf({ ...wanted, request: undefined }))) return 'request'
  if (!(await faultOf({ name, san, profile }))) return undefined
  return san.length === 0 || hasCode(await faultOf({ name }), 'invalid_argument') ? 'name' : 'san'
}
