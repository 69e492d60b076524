// A CSV file as Excel and LibreOffice save it, in any country, as rows of text under known columns.
import { ErafError } from '@eraf/core'
import { decodeText, printable, toHex } from '@eraf/core/utils'
import { CsvError, type Options, parse } from 'csv-parse/sync'

const MAX_TABLE_BYTES = 32 * 2 ** 20
const MAX_ROWS = 200_000
const MAX_ROW_LENGTH = 2 ** 16
/** The header is among this many rows that are not empty. */
const HEAD_ROWS = 20
const DELIMITERS = [',', ';', '\t', '|']
const CSV_OPTIONS = { relax_column_count: true, trim: true, skip_empty_lines: true, record_delimiter: '\n' }

export interface Row<Column extends string> {
  /** Where it starts in the file. */
  line: number
  /** Without the empty ones. */
  cells: { [C in Column]?: string }
}

export interface Table<Column extends string> {
  headerLine: number
  /** Whether there is text above the header. */
  hasTitle: boolean
  rows: Row<Column>[]
}

const refusal = (reason: string, hint: string): ErafError => new ErafError('invalid_csv', reason, hint)
const SAVE_AS = 'Save the sheet as "CSV UTF-8".'

/** `Serial Number`, `serial_number` and `serialNumber` are one name. */
const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\p{Pd}\p{Cf}]/gu, '')

/** The header is the first row that has the first of `columns`. Other columns must be among `ignored`. */
export function readTable<Column extends string>(
  bytes: Uint8Array,
  columns: readonly [Column, ...Column[]],
  ignored: readonly string[] = [],
): Table<Column> {
  if (bytes.length > MAX_TABLE_BYTES) throw new ErafError('too_large', 'The file is larger than 32 MiB.', 'Split it.')
  const data = Buffer.from(textOf(bytes).replace(/\r\n?/g, '\n'))
  const { delimiter, line: headerLine, cells: titles } = findHeader(data, columns)
  const header = columnsOf(titles, headerLine, columns, ignored)
  const table: Table<Column> = { headerLine, hasTitle: false, rows: [] }
  eachRecord(data, { delimiter }, (cells, line) => {
    if (line < headerLine) table.hasTitle ||= !/^sep=/i.test(cells[0] ?? '')
    if (line <= headerLine) return
    const row: Row<Column> = { line, cells: {} }
    for (const [index, cell] of cells.entries()) {
      const column = header[index]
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

interface Header {
  delimiter: string
  line: number
  cells: string[]
}

/** Tries each separator. A title may happen to have the word too, so the row with the most known columns wins. */
function findHeader(data: Buffer, columns: readonly [string, ...string[]]): Header {
  const known = columns.map(folded)
  const head = data.subarray(0, MAX_ROW_LENGTH - 1)
  let best: (Header & { score: number }) | undefined
  for (const delimiter of DELIMITERS) {
    let rows = 0
    eachRecord(head, { delimiter, relax_quotes: true, skip_records_with_error: true }, (cells, line) => {
      const names = ++rows <= HEAD_ROWS ? cells.map(folded) : []
      const score = names.includes(known[0] as string) ? known.filter((name) => names.includes(name)).length : 0
      if (score > (best?.score ?? 0)) best = { delimiter, line, cells, score }
    })
  }
  if (best) return best
  throw refusal(
    `No header with a column "${columns[0]}" was found in the first ${HEAD_ROWS} rows.`,
    `Name the columns in the first row: ${columns.join(', ')}.`,
  )
}

/** For each position its column, `null` if it is ignored, and `undefined` if it has no name. */
function columnsOf<Column extends string>(
  titles: string[],
  line: number,
  columns: readonly Column[],
  ignored: readonly string[],
): (Column | null | undefined)[] {
  const skipped = ignored.map(folded)
  const header = titles.map((title) =>
    skipped.includes(folded(title)) ? null : columns.find((column) => folded(column) === folded(title)),
  )
  const unknown = titles.filter((title, index) => title !== '' && header[index] === undefined)
  if (unknown.length > 0) {
    const names = unknown.slice(0, 10).map((title) => `"${printable(title.slice(0, 40))}"`)
    const meant = columns.find((column) => folded(unknown[0] as string).startsWith(folded(column).slice(0, 3)))
    throw refusal(
      `Line ${line} has ${unknown.length > 1 ? 'unknown columns' : 'an unknown column'}: ${names.join(', ')}.`,
      `${meant ? `Did you mean '${meant}'? ` : ''}Use ${columns.join(', ')}, or add --ignore-column NAME.`,
    )
  }
  const twice = header.find((column, index) => column && header.indexOf(column) < index)
  if (twice) throw refusal(`Line ${line} has the column "${twice}" twice.`, 'Keep one; a cell can hold several values.')
  return header
}
