// The numbers that docs/format.md fixes, and how the formats are told apart.
import { readUint } from './bytes.js'

// Format 1, the plain container.
export const HEADER_LENGTH = 50
/** Where the first field starts, and so the length of the empty container. */
export const FIELDS_START = 53
export const MAX_FIELD_LENGTH = 0xffff
/** The indexes of the two fields that the Go SDK writes differently. */
export const ROOT_CERTIFICATE = 10
export const PASSWORD = 11

/** `ERAF` in ASCII. Every format but the first starts with it, and then gives its number. */
export const MAGIC = 0x45524146

// Format 3, the plain container with named fields.
export const NAMED_FORMAT = 3
/** The most named fields in one container. */
export const MAX_NAMED_FIELDS = 4096
/** The most bytes of all named fields together. Each takes its name, its value and 5 bytes for their lengths. */
export const MAX_NAMED_LENGTH = 2 ** 20

// Formats 2 and 4, the sealed container without and with named fields.
export const SEALED_FORMAT = 2
export const SEALED_NAMED_FORMAT = 4
export const SALT_LENGTH = 32
export const FILE_KEY_LENGTH = 32
export const COMMITMENT_LENGTH = 32
export const MAX_SEALED_LENGTH = 2 * 2 ** 20
export const MAX_SLOTS = 255
export const MAX_PASSPHRASE_SLOTS = 4
export const SECRET_KEY_KIND = 1
export const PASSPHRASE_KIND = 2

export function isFormat1(bytes: Uint8Array): boolean {
  return bytes[0] === 0 && bytes[1] === 3
}

export function isPlain(bytes: Uint8Array): boolean {
  return isFormat1(bytes) || (readUint(bytes, 0, 4) === MAGIC && bytes[4] === NAMED_FORMAT)
}

/** Whether this starts as a container, of any format. Formats stay below 9, a tab, so that no text is taken for one. */
export function isBinary(bytes: Uint8Array): boolean {
  return isFormat1(bytes) || (readUint(bytes, 0, 4) === MAGIC && readUint(bytes, 4, 1) < 9)
}
