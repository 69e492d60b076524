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
