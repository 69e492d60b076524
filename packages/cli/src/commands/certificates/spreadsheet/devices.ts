// What the rows of DEVICES.csv mean.
import { type Container, ErafError } from '@eraf/core'
import { LIFETIMES, parseDays } from '../subject-options.js'
import type { Row } from './table.js'

export const TEXT_COLUMNS = ['serialNumber', 'identifier', 'email', 'username'] as const
export const COLUMNS = ['name', 'san', 'days', 'to', 'request', ...TEXT_COLUMNS] as const

export type Column = (typeof COLUMNS)[number]
export type DeviceRow = Row<Column>

/** A refusal that knows its cell. */
export class CellError extends Error {
  readonly column: Column
  override readonly cause: ErafError

  constructor(column: Column, cause: ErafError) {
    super(cause.message)
    this.column = column
    this.cause = cause
  }
}

export const badCell = (column: Column, reason: string, hint: string): CellError =>
  new CellError(column, new ErafError('invalid_csv', reason, hint))

const NOT_A_DEVICE = /^(?:#|```|(?:name|(?:grand |sub)?totale?|sum(?:me)?|gesamt(?:ergebnis)?|totaal):?$)/i
/** Such as #REF!, #NAME? and #N/A, in any language, and LibreOffice's Err:502. */
const FAILED_FORMULA = /^(?:#[¡¿]?[\p{Lu}/0]+[!?]|#N\/?[AVD]|Err:\d{3})$/u

export function subjectOf({ cells }: DeviceRow): { name: string; san: string[]; days: number | undefined } {
  if (cells.name === undefined) throw badCell('name', 'The name is missing.', 'Give one, or empty the row.')
  if (NOT_A_DEVICE.test(cells.name)) {
    throw badCell(
      'name',
      'This looks like a comment, a total or a second header, and not a device.',
      'Take the row out.',
    )
  }
  const failed = COLUMNS.find((column) => FAILED_FORMULA.test(cells[column] ?? ''))
  if (failed) throw badCell(failed, "This is a formula's error.", 'Correct the formula, and save the sheet again.')
  const days = cells.days === undefined ? undefined : parseDays(cells.days)
  if (cells.days !== undefined && days === undefined) {
    throw badCell('days', 'This is not a lifetime.', `Give ${LIFETIMES}, with no thousands separator.`)
  }
  // OpenSSL prints "IP Address:10.0.0.7", and people put a space after the colon.
  const san = cells.san?.replace(/(?<=^|[\s,;])(DNS|IP|email|URI)(?: Address)?: */gi, '$1:').split(/[\s,;|]+/)
  return { name: cells.name, san: san?.filter((each) => each !== '') ?? [], days }
}

/** Not by spaces or commas, which paths and SSH keys have. */
export const keysOf = ({ cells }: DeviceRow): string[] =>
  (cells.to?.split(/[;\n]/) ?? []).map((each) => each.trim()).filter((each) => each !== '')

export function setTextFields(container: Container, { cells }: DeviceRow): void {
  for (const field of TEXT_COLUMNS) if (cells[field] !== undefined) container.set(field, cells[field])
}

const UNSAFE = /[/\\]|^\./
const UNSAFE_ON_WINDOWS = /[:*?"<>|]|^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i
/** A file system allows 255, and the lock's name is longer than the file's. */
const MAX_NAME_BYTES = 200

/** Holds each name to one file of its own inside the folder, also where case and accents are folded. */
export class FileNames {
  readonly #lines = new Map<string, number>()

  claim(name: string, line: number): void {
    const isUnsafe = UNSAFE.test(name) || (process.platform === 'win32' && UNSAFE_ON_WINDOWS.test(name))
    if (isUnsafe || Buffer.byteLength(name) > MAX_NAME_BYTES) {
      const hint = 'Use a short name with no slash and no dot in front; other names can go in the column san.'
      throw badCell('name', 'The name cannot be the name of a file.', hint)
    }
    const folded = name
      .normalize('NFD')
      .toLowerCase()
      .toUpperCase()
      .replace(/\p{Cf}/gu, '')
    const earlier = this.#lines.get(folded)
    if (earlier)
      throw badCell('name', `Line ${earlier} has the same name.`, 'Give each device its own; case does not count.')
    this.#lines.set(folded, line)
  }
}
