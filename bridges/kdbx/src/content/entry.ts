// An entry as the file has it, and the names under which a container's fields are kept there.
import type { Field } from '@eraf/core'

export interface Entry {
  /** In hex. */
  uuid: string
  /** The groups below the top one, each followed by a slash. */
  group: string
  recycled: boolean
  tags: string
  /** How many old versions it has. */
  oldVersions: number
  strings: Map<string, string>
  /** `undefined` where the database lacks the content that the entry refers to. */
  attachments: Map<string, Uint8Array | undefined>
}

/** The record types of KDBX 4's inner header. */
export const INNER_FIELD = { end: 0, streamId: 1, streamKey: 2, binary: 3 }

export const CREDENTIAL_FIELDS: readonly Field[] = ['certificate', 'privateKey', 'rootCertificate']

const STANDARD_NAMES: { [F in Field]?: string } = { identifier: 'Title', username: 'UserName', password: 'Password' }

export const VERSION_NAME = 'ERAF version'
/** Holds the title that an export made up. While the entry still has that title, it is not an identifier. */
export const MADE_UP_TITLE_NAME = 'ERAF made-up title'

export const stringName = (field: Field): string => STANDARD_NAMES[field] ?? `ERAF ${field}`

export const attachmentName = (field: Field, extension: 'pem' | 'bin'): string => `eraf-${field}.${extension}`

/** Starts the name of an attachment with a named field that cannot be stored as a string. */
export const NAMED_PREFIX = 'eraf-named-'

/** Custom strings with an obvious meaning, by their letters in lower case. */
const COMMON_NAMES = new Map<string, Field>([
  ['email', 'email'],
  ['token', 'token'],
  ['serialnumber', 'serialNumber'],
])

/** The one of the twelve fields that a custom string of this name fills. */
export const commonField = (name: string): Field | undefined =>
  COMMON_NAMES.get(name.replace(/[-_ ]/g, '').toLowerCase())

/** Whether an import would put a string of this name into one of the twelve fields. */
export const isSpecialName = (name: string): boolean =>
  Object.values(STANDARD_NAMES).includes(name) || Boolean(commonField(name))

export const alreadyHas = (field: Field): string => `The container already has its ${field}.`
