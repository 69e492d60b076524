// A spreadsheet of devices, with the options that all of its rows share.
import { isAbsolute, join } from 'node:path'
import { type BytesOrText, type Container, ErafError, type Recipient } from '@eraf/core'
import { copyOptions, invalidArgument, readOptions } from '@eraf/core/internal'
import { readFileBytes } from '@eraf/node-fs'
import type { Warning } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import type { IssueOptions } from '../authority/issue.js'
import { checkInviteOptions, type InviteOptions } from '../invitations/invite.js'
import { badCell, CellError, type Column, type DeviceRow, subjectOf } from './devices.js'

/** How the rows of a spreadsheet become files. */
export interface SheetOptions {
  /** Each row becomes `NAME.eraf` in this folder. */
  folder: string
  /** The folder that paths in the cells are relative to. Default: the current one. */
  pathsFrom?: string | undefined
  /** For every certificate. A row's cells win over these. */
  issue?: Pick<IssueOptions, 'days' | 'type' | 'organization' | 'usage' | 'profile' | 'crlUrl'> | undefined
  /** Makes an invitation for each row, in place of a certificate. */
  invite?: Pick<InviteOptions, 'url' | 'validDays'> | undefined
  /** Reads one key of the column `to`. Without it, that column is refused. */
  recipients?: ((key: string) => Promise<Recipient[]>) | undefined
  /** Sets other fields of a new container. The row's cells win over these. */
  fill?: ((container: Container) => Promise<unknown>) | undefined
  /** The content of a row's file. Seal it to `ownKeys`, which are the row's `to`, and to whoever else needs it. */
  serialize(container: Container, file: string, ownKeys: Recipient[]): Promise<BytesOrText>
  /** Throws as `serialize` would, so that a row without a recipient is refused before the first file is written. */
  checkFile?: ((file: string, row: { ownKeys: Recipient[]; holdsSecret: boolean }) => Promise<unknown>) | undefined
  onWarning?: ((warning: Warning, row: DeviceRow) => void) | undefined
  /** Stops the work after the rows that are under way. */
  signal?: AbortSignal | undefined
}

/** A checked copy of the arguments of `checkRows` or `issueRows`. */
export interface Sheet extends SheetOptions {
  context: Context
  rows: readonly DeviceRow[]
}

/** What a row asks for. */
export type Wanted = IssueOptions & { name: string; san: string[] }

const CALLBACKS = ['recipients', 'fill', 'serialize', 'checkFile', 'onWarning']

export function readSheet(authority: Authority, rows: readonly DeviceRow[], given: SheetOptions): Sheet {
  const context = contextOf(authority)
  const options = readOptions(given, ['folder', 'pathsFrom', 'issue', 'invite', 'signal', ...CALLBACKS])
  const invite = options.invite && readOptions(options.invite, ['url', 'validDays'])
  if (invite) checkInviteOptions(context, invite)
  const copies = rows.map((row) => ({ ...row, cells: { ...row.cells } }))
  return { ...options, issue: copyOptions(options.issue), invite, context, rows: copies }
}

export const fileOf = ({ cells }: DeviceRow, { folder }: Sheet): string => join(folder, `${cells.name}.eraf`)

export async function wantedBy(row: DeviceRow, { issue, invite, pathsFrom = '.' }: Sheet): Promise<Wanted> {
  for (const column of invite ? (['request', 'username'] as const) : []) {
    const hint = `Empty the cell, or add --ignore-column ${column}.`
    if (row.cells[column] !== undefined) throw badCell(column, `An invitation takes no ${column} from a sheet.`, hint)
  }
  const { name, san, days = issue?.days } = subjectOf(row)
  const wanted = { ...issue, name, san, days }
  const { request } = row.cells
  if (request === undefined) return wanted
  const isInline = request.includes('-----') || /^MI[\w+/=\s]{150,}$/.test(request)
  const read = (): Promise<Uint8Array> => readFileBytes(isAbsolute(request) ? request : `${pathsFrom}/${request}`)
  // The type is only for keys that are generated here.
  return { ...wanted, type: undefined, request: isInline ? request : await inColumn('request', read) }
}

export async function recipientsOf({ cells }: DeviceRow, { recipients }: Sheet): Promise<Recipient[]> {
  const found: Recipient[] = []
  // Not split at spaces or commas, which paths and SSH keys have.
  for (const key of cells.to?.split(/[;\n]/).map((each) => each.trim()) ?? []) {
    if (key === '') continue
    if (!recipients) throw new CellError('to', invalidArgument('Nothing reads this column.', 'Pass recipients.'))
    found.push(...(await inColumn('to', () => recipients(key))))
  }
  return found
}

/** Runs `work`, and reports its coded error as a fault of this column, if there is one. */
export async function inColumn<T>(column: Column | undefined, work: () => Promise<T> | T): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw column && error instanceof ErafError ? new CellError(column, error) : error
  }
}
