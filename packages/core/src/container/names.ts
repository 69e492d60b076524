// The rules for the names of fields.
import { invalidArgument } from '../errors.js'
import { FIELDS, type Field } from './fields.js'

const NAME = /^\w[\w.-]{0,254}$/

/** The names whose spelling on the command line differs. */
const HYPHENATED: ReadonlyMap<string, Field> = /* @__PURE__ */ new Map([
  ['serial-number', 'serialNumber'],
  ['private-key', 'privateKey'],
  ['root-certificate', 'rootCertificate'],
])

/** The one of the twelve fields that `name` means (`privateKey` or `private-key`), `'version'`, or else `undefined`. */
export function reservedName(name: string): Field | 'version' | undefined {
  return name === 'version' ? name : (FIELDS.find((field) => field === name) ?? HYPHENATED.get(name))
}

/**
 * Whether this is 1 to 255 characters of `A-Z a-z 0-9 _ . -`, not starting with `.` or `-`. Reserved names are valid.
 */
export function isValidName(name: string): boolean {
  return typeof name === 'string' && NAME.test(name)
}

/**
 * The environment variable for a named field: `db.password` is `DB_PASSWORD`, and a name without `.` or `-` stays as
 * it is. A name that starts with a digit cannot be a variable, and gives `undefined`.
 */
export function variableName(name: string): string | undefined {
  if (!isValidName(name) || /^\d/.test(name)) return undefined
  return /[.-]/.test(name) ? name.replace(/[.-]/g, '_').toUpperCase() : name
}

/** Throws unless a named field may have this name. An invalid name is not quoted, since it may be a misplaced value. */
export function checkName(name: string): void {
  if (!isValidName(name)) {
    throw invalidArgument(
      "The field's name is not valid.",
      'Use 1 to 255 letters, digits, _ . and -, and do not start with . or -.',
    )
  }
  const reserved = reservedName(name)
  if (reserved) {
    throw invalidArgument(
      `The name ${name} is reserved for the container's own ${reserved}.`,
      `Use that, or another name such as _${name}.`,
    )
  }
}

/** A named field's name for one from another format: `_` replaces what is not allowed, and leads a reserved name. */
export function toFieldName(name: string): string {
  return reservedName(name) ? `_${name}` : name.replace(/^[.-]|^$|[^\w.-]/gu, '_')
}
