// Format 3: the twelve fields in format 1, then the named fields in the order of their names.
import { type Bytes, concat, Reader, uint, utf8 } from '../bytes.js'
import { ErafError } from '../errors.js'
import { MAGIC, MAX_NAMED_FIELDS, MAX_NAMED_LENGTH, NAMED_FORMAT } from '../format.js'
import { damaged, trailingBytes, truncated } from '../text/damage.js'
import { strictText } from '../text/text.js'
import { isValidName, reservedName } from './fields.js'

/** The bytes that format 3 adds to its fields: the magic, the format's number, a length and the count. */
export const FRAME_LENGTH = 11

export function encodedLength(name: string, value: Uint8Array): number {
  return 1 + name.length + 4 + value.length
}

export function tooManyNamed(): ErafError {
  return new ErafError(
    'too_large',
    'The named fields are too large: a container holds at most 4,096, of 1 MiB together.',
    'Divide them among several containers.',
  )
}

/** Views of the parts of a format 3 container. The caller checks `twelve`. */
export function readNamed(bytes: Uint8Array): { twelve: Uint8Array; named: [string, Uint8Array][] } {
  const reader = new Reader(bytes, 5, truncated)
  const twelve = reader.prefixed(4)
  const count = reader.uint(2)
  if (count === 0) throw damaged('malformed', 'The container announces named fields, and has none.', bytes)
  if (count > MAX_NAMED_FIELDS) throw tooManyNamed()
  const limit = reader.at + MAX_NAMED_LENGTH

  const named: [string, Uint8Array][] = []
  let previous = ''
  while (named.length < count) {
    const name = strictText(reader.prefixed(1)) ?? ''
    if (!isValidName(name) || reservedName(name) || name <= previous) {
      throw damaged('malformed', 'The container has a field name that is invalid, repeated or out of order.', bytes)
    }
    const length = reader.uint(4)
    if (reader.at + length > limit) throw tooManyNamed()
    named.push([name, reader.take(length)])
    previous = name
  }
  if (reader.at < bytes.length) throw trailingBytes(bytes, reader.at)
  return { twelve, named }
}

/** `named` is in the order of its names, and not empty. */
export function writeNamed(twelve: Uint8Array, named: readonly [string, Uint8Array][]): Bytes {
  const parts = [uint(MAGIC, 4), uint(NAMED_FORMAT, 1), uint(twelve.length, 4), twelve, uint(named.length, 2)]
  for (const [name, value] of named) parts.push(uint(name.length, 1), utf8(name), uint(value.length, 4), value)
  return concat(parts)
}
