// The numbers that docs/format.md fixes. This file imports nothing, which lets a bundler write them in place.

// Format 1, the plain container.
export const HEADER_LENGTH = 50
/** Where the first field starts, and so the length of the empty container. */
export const FIELDS_START = 53
export const MAX_FIELD_LENGTH = 0xffff
/** The indexes of the two fields that the Go SDK writes in its own way. */
export const ROOT_CERTIFICATE = 10
export const PASSWORD = 11

// Format 2, the sealed container.
/** `ERAF` in ASCII, which the format's number follows. */
export const MAGIC = 0x45524146
export const SEALED_FORMAT = 2
export const SALT_LENGTH = 32
export const FILE_KEY_LENGTH = 32
export const COMMITMENT_LENGTH = 32
export const MAX_SEALED_LENGTH = 2 * 2 ** 20
export const MAX_SLOTS = 255
export const MAX_PASSPHRASE_SLOTS = 4
export const SECRET_KEY_KIND = 1
export const PASSPHRASE_KIND = 2
