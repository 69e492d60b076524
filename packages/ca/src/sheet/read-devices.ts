// Reads a CSV file of devices, as a spreadsheet program of any country saves it.
import { ErafError } from '@eraf/core'
import { checkOptions, decodeText, printable, toHex } from '@eraf/core/utils'
import { CsvError, type Options, parse } from 'csv-parse/sync'
import { COLUMNS, type Column, type DeviceRow } from './devices.js'

const MAX_TABLE_BYTES = 32 * 2 ** 20
const MAX_ROWS = 200_000
const MAX_ROW_LENGTH = 2 ** 16
/** The header is among this many rows that are not empty. */
const HEAD_ROWS = 20
const DELIMITERS = [',', ';', '\t', '|']
const CSV_OPTIONS = { relax_column_count: true, trim: true, skip_empty_lines: true, record_delimiter: '\n' }

/** What `readDevices` finds. */
export interface DeviceTable {
  headerLine: number
  /** Whether there is text above the header. */
  hasTitle: boolean
  rows: DeviceRow[]
}

interface Header {
  delimiter: string
  line: number
  titles: string[]
}

const refusal = (reason: string, hint: string): ErafError => new ErafError('invalid_csv', reason, hint)
const SAVE_AS = 'Save the sheet as "CSV UTF-8".'

/** `Serial Number`, `serial_number` and `serialNumber` are one name. */
const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Pd}\p{Cf}]/gu, '')

const columnNamed = (title: string): Column | undefined => COLUMNS.find((column) => folded(column) === folded(title))

/** The rows of a CSV file as Excel and LibreOffice save it. An unknown column is refused unless it is ignored. */
export function readDevices(
  bytes: Uint8Array,
  options?: { ignoreColumns?: readonly string[] | undefined },
): DeviceTable {
  checkOptions(options, ['ignoreColumns'])
  if (bytes.length > MAX_TABLE_BYTES) throw new ErafError('too_large', 'The file is larger than 32 MiB.', 'Split it.')
  const data = Buffer.from(textOf(bytes).replace(/\r\n?/g, '\n'))
  const header = findHeader(data)
  const { delimiter, line: headerLine } = header
  const columns = columnsOf(header, options?.ignoreColumns)
  const table: DeviceTable = { headerLine, hasTitle: false, rows: [] }
  eachRecord(data, { delimiter }, (cells, line) => {
    if (line < headerLine) table.hasTitle ||= !/^sep=/i.test(cells[0] ?? '')
    if (line <= headerLine) return
    const row: DeviceRow = { line, cells: {} }
    for (const [index, cell] of cells.entries()) {
      const column = columns[index]
      if (cell === '' || column === null) continue
      if (column === undefined) {
        const reason = `Line ${line}, column ${index + 1}: there is a value, and the header names no column for it.`
        throw refusal(reason, 'Name the column, or put quotes around a cell that holds the separator.')
      }
      row.cells[column] = cell
    }
    if (table.rows.push(row) > MAX_ROWS) {
      throw new ErafError('too_large', 'The file has more than 200,000 rows.', 'Split it.')
    }
  })
  if (table.rows.length === 0) throw refusal('There is no row under the header.', 'Add a row for each device.')
  return table
}

function textOf(bytes: Uint8Array): string {
  const start = toHex(bytes.subarray(0, 4))
  if (start === '504b0304' || start === 'd0cf11e0') throw refusal('The file is a workbook, not CSV.', SAVE_AS)
  try {
    return decodeText(bytes, { fatal: true })
  } catch {
    // Which code page it is cannot be told, and a guess would put wrong names into certificates.
    const text = decodeText(bytes)
    const line = text.slice(0, Math.max(0, text.search(/[\ufffd\0]/))).split(/\r\n?|\n/).length
    throw new ErafError('not_text', `Line ${line} is not UTF-8 or UTF-16 text; it may be in a code page.`, SAVE_AS)
  }
}

/** Calls `visit` for each row that is not empty. The lines of `data` end in LF. */
function eachRecord(data: Buffer, options: Options, visit: (cells: string[], line: number) => void): void {
  let ended = 0
  const onRecord = (record: string[], { lines }: { lines: number }): null => {
    const cells = record.map((cell) => cell.trim())
    const line = lines - (record.join('').split('\n').length - 1)
    ended = lines
    if (cells.some((cell) => cell !== '')) visit(cells, line)
    return null
  }
  try {
    parse(data, { ...CSV_OPTIONS, ...options, max_record_size: MAX_ROW_LENGTH, on_record: onRecord })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    // The parser's own messages quote the file.
    const isUnclosed = error.code === 'CSV_QUOTE_NOT_CLOSED' || error.code === 'CSV_MAX_RECORD_SIZE'
    const where = `Line ${isUnclosed ? ended + 1 : error.lines}, column ${Number(error.column) + 1}`
    const cause = isUnclosed ? 'a quote is never closed, or the row is over 64 KiB' : 'a quote is out of place'
    throw refusal(`${where}: ${cause}.`, 'Put the whole cell in quotes, and double each quote inside it.')
  }
}

/** Tries each separator. A title may have the word `name` too, so the row with the most known columns wins. */
function findHeader(data: Buffer): Header {
  const head = data.subarray(0, MAX_ROW_LENGTH - 1)
  let best: (Header & { score: number }) | undefined
  for (const delimiter of DELIMITERS) {
    let rows = 0
    eachRecord(head, { delimiter, relax_quotes: true, skip_records_with_error: true }, (titles, line) => {
      const known = new Set(++rows <= HEAD_ROWS ? titles.flatMap((title) => columnNamed(title) ?? []) : [])
      if (known.has('name') && known.size > (best?.score ?? 0)) best = { delimiter, line, titles, score: known.size }
    })
  }
  if (best) return best
  const hint = `Name the columns in the first row: ${COLUMNS.join(', ')}.`
  throw refusal(`No header with a column "name" was found in the first ${HEAD_ROWS} rows.`, hint)
}

/** For each position its column, `null` if it is ignored, and `undefined` if it has no name. */
function columnsOf({ titles, line }: Header, ignored: readonly string[] = []): (Column | null | undefined)[] {
  const header = titles.map((title) => (ignored.map(folded).includes(folded(title)) ? null : columnNamed(title)))
  const unknown = titles.filter((title, index) => title !== '' && header[index] === undefined)
  if (unknown.length > 0) {
    const names = unknown.slice(0, 10).map((title) => `"${printable(title.slice(0, 40))}"`)
    const meant = COLUMNS.find((column) => folded(unknown[0] as string).startsWith(folded(column).slice(0, 3)))
    throw refusal(
      `Line ${line} has ${unknown.length > 1 ? 'unknown columns' : 'an unknown column'}: ${names.join(', ')}.`,
      `${meant ? `Did you mean '${meant}'? ` : ''}Use ${COLUMNS.join(', ')}, or add --ignore-column NAME.`,
    )
  }
  const twice = header.find((column, index) => column && header.indexOf(column) < index)
  if (twice) throw refusal(`Line ${line} has the column "${twice}" twice.`, 'Keep one; a cell can hold several values.')
  return header
}
