// Format 2: where each part of a sealed container lies. No cryptography here.

import { type Bytes, concat, readUint, totalLength, uint } from '../bytes.js'
import { ErafError } from '../errors.js'
import {
  COMMITMENT_LENGTH,
  MAGIC,
  MAX_PASSPHRASE_SLOTS,
  MAX_SEALED_LENGTH,
  PASSPHRASE_KIND,
  SALT_LENGTH,
  SEALED_FORMAT,
} from '../format.js'
import { damaged, trailingBytes, truncated } from '../text/damage.js'

export interface Slot {
  kind: number
  hint: Uint8Array
  params: Uint8Array
  wrappedKey: Uint8Array
}

export interface SealedHeader {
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

export function checkFormatNumber(bytes: Uint8Array): void {
  if (bytes[4] === SEALED_FORMAT) return
  throw new ErafError('unsupported', `Format ${bytes[4]} is not supported.`, 'Upgrade ERAF to read it.')
}

function checkSealedLength(length: number): void {
  if (length <= MAX_SEALED_LENGTH) return
  throw new ErafError('too_large', 'The sealed container is too large: over 2 MiB.', 'Use fewer recipients.')
}

export function parseSealed(bytes: Uint8Array): Sealed {
  checkFormatNumber(bytes)
  checkSealedLength(bytes.length)
  let at = 5 // After the magic and the format's number.
  const skip = (length: number): number => {
    at += length
    if (at > bytes.length) throw truncated(bytes)
    return at - length
  }
  const take = (length: number): Uint8Array => bytes.subarray(skip(length), at)
  const number = (size: 1 | 2 | 4): number => readUint(bytes, skip(size), size)

  const suiteId = number(2)
  const salt = take(SALT_LENGTH)
  const slots: Slot[] = []
  for (let count = number(1); count > 0; count--) {
    slots.push({ kind: number(2), hint: take(number(1)), params: take(number(2)), wrappedKey: take(number(1)) })
  }
  if (slots.length === 0 || countPassphrases(slots) > MAX_PASSPHRASE_SLOTS) {
    throw damaged('malformed', 'The container has no recipient, or more than 4 passphrases.', bytes)
  }
  const clear = take(number(4))
  const commitment = take(COMMITMENT_LENGTH)
  const bodyLength = number(4)
  const header = bytes.subarray(0, at)
  const body = take(bodyLength)
  if (at < bytes.length) throw trailingBytes(bytes, at)
  return { suiteId, salt, slots, clear, commitment, header, body }
}

/** The whole container, with room for the body left at its end. */
export function writeSealed({ suiteId, salt, slots, clear, commitment }: SealedHeader, bodyLength: number): Bytes {
  const parts = [uint(MAGIC, 4), uint(SEALED_FORMAT, 1), uint(suiteId, 2), salt, uint(slots.length, 1)]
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
