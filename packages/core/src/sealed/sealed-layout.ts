// Formats 2 and 4: the byte layout of a sealed container. No cryptography here.
import { type Bytes, concat, Reader, totalLength, uint } from '../bytes.js'
import { ErafError } from '../errors.js'
import {
  COMMITMENT_LENGTH,
  MAGIC,
  MAX_PASSPHRASE_SLOTS,
  MAX_SEALED_LENGTH,
  PASSPHRASE_KIND,
  SALT_LENGTH,
  SEALED_FORMAT,
  SEALED_NAMED_FORMAT,
} from '../format.js'
import { type PassphraseCost, readPassphraseCost } from '../recipients/passphrase-cost.js'
import { damaged, trailingBytes, truncated } from '../text/damage.js'

export interface Slot {
  kind: number
  hint: Uint8Array
  params: Uint8Array
  wrappedKey: Uint8Array
  /** What `params` say, if this is a passphrase's slot. */
  cost: PassphraseCost | undefined
}

export interface SealedHeader {
  /** Whether the hidden part has named fields, which makes this format 4. */
  hasNamed: boolean
  suiteId: number
  salt: Uint8Array
  slots: Slot[]
  clear: Uint8Array
  commitment: Uint8Array
}

export interface Sealed extends SealedHeader {
  /** All bytes before the body: its associated data. */
  header: Uint8Array
  body: Uint8Array
}

export function slotOf(kind: number, hint: Uint8Array, params: Uint8Array, wrappedKey: Uint8Array): Slot {
  return { kind, hint, params, wrappedKey, cost: kind === PASSPHRASE_KIND ? readPassphraseCost(params) : undefined }
}

export function checkFormatNumber(bytes: Uint8Array): void {
  if (bytes[4] === SEALED_FORMAT || bytes[4] === SEALED_NAMED_FORMAT) return
  throw new ErafError('unsupported', `Format ${bytes[4]} is not supported.`, 'Upgrade ERAF to read it.')
}

function checkSealedLength(length: number): void {
  if (length <= MAX_SEALED_LENGTH) return
  throw new ErafError('too_large', 'The sealed container is too large: over 2 MiB.', 'Use fewer recipients.')
}

export function parseSealed(bytes: Uint8Array): Sealed {
  checkFormatNumber(bytes)
  checkSealedLength(bytes.length)
  const reader = new Reader(bytes, 5, truncated)
  const suiteId = reader.uint(2)
  const salt = reader.take(SALT_LENGTH)
  const slots: Slot[] = []
  for (let count = reader.uint(1); count > 0; count--) {
    slots.push(slotOf(reader.uint(2), reader.prefixed(1), reader.prefixed(2), reader.prefixed(1)))
  }
  if (slots.length === 0 || countPassphrases(slots) > MAX_PASSPHRASE_SLOTS) {
    throw damaged('malformed', 'The container has no recipient, or more than 4 passphrases.', bytes)
  }
  const clear = reader.prefixed(4)
  const commitment = reader.take(COMMITMENT_LENGTH)
  const bodyLength = reader.uint(4)
  const header = bytes.subarray(0, reader.at)
  const body = reader.take(bodyLength)
  if (reader.at < bytes.length) throw trailingBytes(bytes, reader.at)
  return { hasNamed: bytes[4] === SEALED_NAMED_FORMAT, suiteId, salt, slots, clear, commitment, header, body }
}

/** The encoded container, with room for the body left at its end. */
export function writeSealed(header: SealedHeader, bodyLength: number): Bytes {
  const { hasNamed, suiteId, salt, slots, clear, commitment } = header
  const format = hasNamed ? SEALED_NAMED_FORMAT : SEALED_FORMAT
  const parts = [uint(MAGIC, 4), uint(format, 1), uint(suiteId, 2), salt, uint(slots.length, 1)]
  for (const { kind, hint, params, wrappedKey } of slots) {
    parts.push(uint(kind, 2), uint(hint.length, 1), hint, uint(params.length, 2), params)
    parts.push(uint(wrappedKey.length, 1), wrappedKey)
  }
  parts.push(uint(clear.length, 4), clear, commitment, uint(bodyLength, 4))
  const length = totalLength(parts) + bodyLength
  checkSealedLength(length)
  return concat(parts, length)
}

export function countPassphrases(items: readonly { kind: number }[]): number {
  return items.filter(({ kind }) => kind === PASSPHRASE_KIND).length
}
