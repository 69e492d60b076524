// What the rows of a spreadsheet of devices mean.
import { ErafError } from '@eraf/core'
import { parseDays } from '../days.js'
import { deviceId } from '../record/ids.js'

export const TEXT_COLUMNS = ['serialNumber', 'identifier', 'email', 'username'] as const
export const COLUMNS = ['name', 'san', 'days', 'to', 'request', ...TEXT_COLUMNS] as const

export type Column = (typeof COLUMNS)[number]

/** One device's cells, without the empty ones, and the line of the file where they start. */
export interface DeviceRow {
  line: number
  cells: { [C in Column]?: string }
}

/** An error in one cell. */
export class CellError extends ErafError {
  readonly column: Column

  constructor(column: Column, { code, reason, hint }: Pick<ErafError, 'code' | 'reason' | 'hint'>) {
    super(code, reason, hint)
    this.column = column
  }
}

export const badCell = (column: Column, reason: string, hint: string): CellError =>
  new CellError(column, { code: 'invalid_csv', reason, hint })

const NOT_A_DEVICE = /^(?:#|```|(?:name|(?:grand |sub)?totale?|sum(?:me)?|gesamt(?:ergebnis)?|totaal):?$)/i
/** Such as #REF!, #NAME? and #N/A, in any language, and LibreOffice's Err:502. */
const FAILED_FORMULA = /^(?:#[¡¿]?[\p{Lu}/0]+[!?]|#N\/?[AVD]|Err:\d{3})$/u
const SHORTENED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/i

/** What a row asks to have certified. Throws if the row is not a device, or a cell is damaged. */
export function subjectOf({ cells }: DeviceRow): { name: string; san: string[]; days: number | undefined } {
  if (cells.name === undefined) throw badCell('name', 'The name is missing.', 'Give one, or empty the row.')
  if (NOT_A_DEVICE.test(cells.name)) {
    const reason = 'This looks like a comment, a total or a second header, and not a device.'
    throw badCell('name', reason, 'Take the row out.')
  }
  const failed = COLUMNS.find((column) => FAILED_FORMULA.test(cells[column] ?? ''))
  if (failed) throw badCell(failed, "This is a formula's error.", 'Correct the formula, and save the sheet again.')
  const shortened = COLUMNS.find((column) => SHORTENED_NUMBER.test(cells[column] ?? ''))
  if (shortened) {
    const hint = 'Format the column as text, enter the number again, and save the sheet.'
    throw badCell(shortened, 'The spreadsheet has shortened this number, and digits are lost.', hint)
  }
  const days = cells.days === undefined ? undefined : parseDays(cells.days)
  if (cells.days !== undefined && days === undefined) {
    const hint = 'Give days up to 36500 with no thousands separator, or hours or minutes as in 12h or 30m.'
    throw badCell('days', 'This is not a lifetime.', hint)
  }
  // OpenSSL prints "IP Address:10.0.0.7", and people put a space after the colon.
  const san = cells.san?.replace(/(?<=^|[\s,;])(DNS|IP|email|URI)(?: Address)?: */gi, '$1:').split(/[\s,;|]+/)
  return { name: cells.name, san: san?.filter((each) => each !== '') ?? [], days }
}

const UNSAFE = /[/\\]|^\./
const UNSAFE_ON_WINDOWS = /[:*?"<>|]|^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i
/** A file system allows 255, and the lock's name is longer than the file's. */
const MAX_NAME_BYTES = 200

/** Refuses a name that leaves the folder, or that collides with another where case and Unicode form are ignored. */
export class FileNames {
  readonly #lines = new Map<string, number>()

  claim(name: string, line: number): void {
    const isUnsafe = UNSAFE.test(name) || (process.platform === 'win32' && UNSAFE_ON_WINDOWS.test(name))
    if (isUnsafe || Buffer.byteLength(name) > MAX_NAME_BYTES) {
      const hint = 'Use a short name with no slash and no dot in front; other names can go in the column san.'
      throw badCell('name', 'The name cannot be the name of a file.', hint)
    }
    const device = deviceId(name)
    const earlier = this.#lines.get(device)
    if (earlier) {
      throw badCell('name', `Line ${earlier} has the same name.`, 'Give each device its own; case does not count.')
    }
    this.#lines.set(device, line)
  }
}
