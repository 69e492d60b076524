// The twelve fields, and the rules for the names of all others.
import { invalidArgument } from '../errors.js'

/** The twelve fields, in the order of the header. */
export const FIELDS = /* @__PURE__ */ Object.freeze([
  'nonce',
  'tag',
  'serialNumber',
  'identifier',
  'certificate',
  'privateKey',
  'email',
  'username',
  'token',
  'signature',
  'rootCertificate',
  'password',
] as const)

/** The name of one of the twelve fields. */
export type Field = (typeof FIELDS)[number]

/** The fields that are never left clear. A visible signature would let anyone test guesses of a password. */
export const SECRET_FIELDS: readonly Field[] = /* @__PURE__ */ Object.freeze([
  'privateKey',
  'token',
  'signature',
  'password',
])

export function fieldIndex(field: Field): number {
  const index = FIELDS.indexOf(field)
  if (index >= 0) return index
  throw invalidArgument('There is no such field.', `Use one of ${FIELDS.join(', ')}; other names belong in \`named\`.`)
}

/** The spelling on the command line, as in `private-key`. */
export function hyphenated(field: string): string {
  return field.replace(/[A-Z]/g, '-$&').toLowerCase()
}

const BOTH_SPELLINGS: ReadonlyMap<string, Field> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ FIELDS.flatMap((field) => [field, hyphenated(field)].map((name) => [name, field] as const)),
)

/** The one of the twelve fields that `name` means (`privateKey` or `private-key`), `'version'`, or else `undefined`. */
export function reservedName(name: string): Field | 'version' | undefined {
  return name === 'version' ? name : BOTH_SPELLINGS.get(name)
}

/** Whether it is 1 to 255 of `A-Z a-z 0-9 _ . -`, not starting with `.` or `-`. Reserved names are valid. */
export function isValidName(name: string): boolean {
  return typeof name === 'string' && /^\w[\w.-]{0,254}$/.test(name)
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

/** Makes a name from another format valid: `_` replaces forbidden characters, and goes before a reserved name. */
export function toFieldName(name: string): string {
  return reservedName(name) ? `_${name}` : name.replace(/^[.-]|^$|[^\w.-]/gu, '_')
}
