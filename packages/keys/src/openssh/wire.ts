// SSH's wire format (RFC 4251, section 5).
import { Reader, uint } from '@eraf/core/internal'
import { strictText, toBytes } from '@eraf/core/utils'
import { DamagedKey } from '../errors.js'

export class WireReader extends Reader {
  constructor(bytes: Uint8Array) {
    super(bytes, 0, () => new DamagedKey())
  }

  string(): Uint8Array {
    return this.prefixed(4)
  }

  text(): string {
    return strictText(this.string()) ?? ''
  }
}

/** A uint32, or a string: as text, as bytes, or in pieces. */
export type Field = number | string | Uint8Array | Uint8Array[]

/** The fields in pieces that are not joined, so that no copy of a secret is made. */
export function wire(...fields: Field[]): Uint8Array[] {
  return fields.flatMap((field) => {
    if (typeof field === 'number') return uint(field, 4)
    const pieces = Array.isArray(field) ? field : [toBytes(field, 'The comment')]
    return [uint(lengthOf(pieces), 4), ...pieces]
  })
}

export const lengthOf = (pieces: Uint8Array[]): number => pieces.reduce((sum, { length }) => sum + length, 0)
