// A spreadsheet of devices, with what all of its rows share.
import { isAbsolute, join } from 'node:path'
import { type BytesOrText, type Container, ErafError, type Recipient } from '@eraf/core'
import { readFileBytes } from '@eraf/node-fs'
import type { Warning } from '@eraf/x509'
import type { IssueOptions } from '../authority/issue.js'
import { CellError, type Column, type DeviceRow, keysOf, subjectOf } from './devices.js'

/** How the rows of a spreadsheet become files. */
export interface SheetOptions {
  /** Each row becomes `NAME.eraf` in this folder. */
  folder: string
  /** Where the paths in the cells start. Default: the current folder. */
  pathsFrom?: string | undefined
  /** For every certificate. A row's cells win over these. */
  issue?: Pick<IssueOptions, 'days' | 'type' | 'organization' | 'usage' | 'profile' | 'crlUrl'> | undefined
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

export const SHEET_OPTIONS = [
  'folder',
  'pathsFrom',
  'issue',
  'recipients',
  'fill',
  'serialize',
  'checkFile',
  'onWarning',
  'signal',
]

export const fileOf = ({ cells }: DeviceRow, { folder }: SheetOptions): string => join(folder, `${cells.name}.eraf`)

export async function issueOptionsOf(
  row: DeviceRow,
  { issue, pathsFrom = '.' }: SheetOptions,
): Promise<IssueOptions & { name: string }> {
  const { name, san, days = issue?.days } = subjectOf(row)
  const options = { ...issue, name, san, days }
  const { request } = row.cells
  if (request === undefined) return options
  const read = (): Promise<Uint8Array> => readFileBytes(isAbsolute(request) ? request : `${pathsFrom}/${request}`)
  const isWrittenOut = request.includes('-----') || /^MI[\w+/=\s]{150,}$/.test(request)
  // The type is for the keys that are made here.
  return { ...options, type: undefined, request: isWrittenOut ? request : await inCell('request', read) }
}

export function recipientsOf(row: DeviceRow, { recipients }: SheetOptions): Promise<Recipient[]> {
  return inCell('to', async () => {
    const found: Recipient[] = []
    for (const key of keysOf(row)) {
      if (!recipients)
        throw new ErafError('invalid_argument', 'Nothing reads the keys of this column.', 'Pass recipients.')
      found.push(...(await recipients(key)))
    }
    return found
  })
}

export async function inCell<T>(column: Column, read: () => Promise<T>): Promise<T> {
  try {
    return await read()
  } catch (error) {
    throw error instanceof ErafError ? new CellError(column, error) : error
  }
}
