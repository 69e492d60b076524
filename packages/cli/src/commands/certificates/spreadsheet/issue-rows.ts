// `cert issue --from`: checks every row, and then writes the files that are not there yet.
import { existsSync } from 'node:fs'
import { dirname, isAbsolute, join } from 'node:path'
import { ErafError, inspect, type Recipient } from '@eraf/core'
import { save } from '@eraf/node-fs'
import { checkIssue, type IssueOptions, issue } from '@eraf/x509'
import { flagName, given, type Values } from '../../../frame/command.js'
import { nameOf, readInput, readKept } from '../../../io/input.js'
import { about, isErafError, report, UsageError } from '../../../io/report.js'
import { showProgress, warn } from '../../../io/terminal.js'
import { type FieldChanges, type FieldFlags, readFieldChanges } from '../../shared/fields.js'
import { Opener, type OpenFlags } from '../../shared/open.js'
import type { OutputFlags } from '../../shared/output.js'
import { namesRecipient, Sealer, type SealFlags } from '../../shared/seal.js'
import { type Authority, withAuthority } from '../authority.js'
import { runBatch, Warnings } from '../batch.js'
import type { CA } from '../flags.js'
import { makeFolder, recorderOf } from '../record.js'
import {
  badCell,
  CellError,
  COLUMNS,
  type Column,
  type DeviceRow,
  FileNames,
  keysOf,
  setTextFields,
  subjectOf,
} from './devices.js'
import { MAX_TABLE_BYTES, readTable } from './table.js'

const MAX_REPORTED_ROWS = 50

type RowFlags = SealFlags &
  OpenFlags &
  FieldFlags &
  OutputFlags &
  Values<typeof CA> & {
    from: string
    ignoreColumn: string[]
    record?: string
    name?: string
    san: string[]
    request?: string
  }
type CommonOptions = Omit<IssueOptions, 'name'>

export async function issueRows(args: RowFlags, common: CommonOptions): Promise<boolean> {
  const [single] = given(args, 'name', 'san', 'request', 'privateKey')
  if (single)
    throw new UsageError(`${flagName(single)} is for one device, and --from has many.`, 'Use a column of the file.')
  if (args.force) {
    throw new UsageError('--from replaces nothing, so it takes no --force.', "Use 'eraf cert renew', or a new folder.")
  }
  const folder = args.output ?? '-'
  if (folder === '-') throw new UsageError('--from writes a file for each row.', 'Name a folder with -o DIR.')

  const rows = await readRows(args)
  const sealsByRow = !namesRecipient(args) && rows.some(({ cells }) => cells.to !== undefined)
  const sealer = new Sealer(args)
  const holdsSecret = rows.some(({ cells }) => cells.request === undefined)
  if (!sealsByRow) await sealer.forNewFile(join(folder, 'device.eraf'), { holdsSecret })
  const fields = await readFieldChanges(args)
  return withAuthority(args, new Opener(args), async (authority) => {
    const sheet = new Sheet(args, authority, common, sealsByRow)
    await sheet.check(rows)
    await makeFolder(folder)
    return sheet.write(rows, folder, fields, sealer)
  })
}

async function readRows(args: RowFlags): Promise<DeviceRow[]> {
  const path = args.from
  const bytes = await readKept(path, MAX_TABLE_BYTES)
  return about(nameOf(path), () => {
    const { rows, hasTitle, headerLine } = readTable(bytes, COLUMNS, args.ignoreColumn)
    if (hasTitle) warn(`${nameOf(path)}: What stands above the header in line ${headerLine} is taken for a title.`)
    if (rows.length > 0) return rows
    throw new ErafError('invalid_csv', 'There is no row under the header.', 'Add a row for each device.')
  })
}

class Sheet {
  readonly #args: RowFlags
  readonly #authority: Authority
  readonly #common: CommonOptions
  readonly #sealsByRow: boolean
  readonly #path: string
  readonly #warnings = new Warnings()

  constructor(args: RowFlags, authority: Authority, common: CommonOptions, sealsByRow: boolean) {
    this.#args = args
    this.#authority = authority
    this.#common = { ...common, caKey: authority.caKey }
    this.#sealsByRow = sealsByRow
    this.#path = args.from
  }

  /** Reports every bad row, and throws if there is one. It keeps no key or request, so memory stays flat. */
  async check(rows: readonly DeviceRow[]): Promise<void> {
    const names = new FileNames()
    let bad = 0
    for (const [index, row] of rows.entries()) {
      showProgress(`Checking: ${index + 1}/${rows.length}`)
      try {
        await this.#checkRow(row, names)
      } catch (error) {
        if (!(error instanceof CellError)) throw error
        const file = `${nameOf(this.#path)}, line ${row.line}, column ${error.column}`
        if (++bad <= MAX_REPORTED_ROWS) report(error.cause, { file })
      }
    }
    this.#warnings.finish()
    if (bad === 0) return
    const reason = `${bad} of ${rows.length} rows ${bad === 1 ? 'is' : 'are'} bad, so nothing was written.`
    throw new ErafError('invalid_csv', reason, 'Correct the file, and run the same command again.')
  }

  async #checkRow(row: DeviceRow, names: FileNames): Promise<void> {
    const options = await this.#optionsOf(row)
    names.claim(options.name ?? '', row.line)
    const onWarning = this.#warnings.about(`${nameOf(this.#path)}, line ${row.line}`)
    await checkIssue(this.#authority.ca, { ...options, onWarning }).catch((error) => {
      const column = isErafError(error) && columnAtFault(error, row)
      throw column ? new CellError(column, error) : error
    })
    if ((await this.#recipientsOf(row)).length === 0 && this.#sealsByRow) {
      throw badCell(
        'to',
        'There is nobody to seal this row to, so its file would be plain.',
        'Fill it in, or add --to.',
      )
    }
    if (/^\d[.,]\d+E\+\d+$/.test(row.cells.serialNumber ?? '')) {
      const message = 'The serial number looks shortened by a spreadsheet. Format its column as text.'
      onWarning({ code: 'serial_number', message })
    }
  }

  write(rows: readonly DeviceRow[], folder: string, fields: FieldChanges, sealer: Sealer): Promise<boolean> {
    const record = recorderOf(this.#args)
    const fileOf = ({ cells }: DeviceRow): string => join(folder, `${cells.name}.eraf`)
    const work = async (row: DeviceRow): Promise<string> => {
      const file = fileOf(row)
      if (existsSync(file)) {
        // Only a container is the work of an earlier run.
        inspect(await readInput(file)).container?.wipe()
        return 'already there'
      }
      const ownKeys = await this.#recipientsOf(row)
      const options = await this.#optionsOf(row)
      const issued = await issue(this.#authority.ca, options)
      try {
        await fields.apply(issued)
        setTextFields(issued, row)
        const content = await sealer.serialize(issued, file, { ownKeys })
        await record(issued)
        await save(file, content, { overwrite: false })
        return 'issued'
      } finally {
        issued.wipe()
      }
    }
    const unwrapped = (row: DeviceRow): Promise<string> =>
      work(row).catch((error) => Promise.reject(error instanceof CellError ? error.cause : error))
    const batch = { activity: 'Issuing', warnings: this.#warnings }
    return runBatch(rows, { ...batch, fileOf, work: unwrapped })
  }

  async #optionsOf(row: DeviceRow): Promise<IssueOptions> {
    const { name, san, days = this.#common.days } = subjectOf(row)
    const options = { ...this.#common, name, san, days }
    const { request } = row.cells
    if (request === undefined) return options
    const read = (): Promise<Uint8Array> => readInput(this.#beside(request))
    // --type is for the keys that are made here.
    return { ...options, type: undefined, request: request.includes('-----') ? request : await inCell('request', read) }
  }

  #recipientsOf(row: DeviceRow): Promise<Recipient[]> {
    return inCell('to', async () => {
      const to: Recipient[] = []
      for (const key of keysOf(row)) to.push(...(await new Sealer(this.#args).recipients(key, dirname(this.#path))))
      return to
    })
  }

  #beside(path: string): string {
    return isAbsolute(path) ? path : `${dirname(this.#path)}/${path}`
  }
}

async function inCell<T>(column: Column, read: () => Promise<T>): Promise<T> {
  try {
    return await read()
  } catch (error) {
    throw isErafError(error) ? new CellError(column, error) : error
  }
}

/** `undefined` for a fault of the authority or of an option, which every row would share. */
function columnAtFault({ code, reason }: ErafError, { cells }: DeviceRow): Column | undefined {
  if (/^The name /.test(reason)) return 'name'
  if (/alternative name|has (a name|names) that/i.test(reason)) return cells.san === undefined ? 'name' : 'san'
  const isGeneral = ['cannot_issue', 'not_authority', 'key_mismatch'].includes(code) || /organization|URL/.test(reason)
  return cells.request === undefined || isGeneral ? undefined : 'request'
}
