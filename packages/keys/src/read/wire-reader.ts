import { Reader } from '@eraf/core/internal'
import { strictText } from '@eraf/core/utils'
import { damagedKey } from '../errors.js'

/** Reads SSH's wire format (RFC 4251, section 5). */
export class WireReader extends Reader {
  constructor(bytes: Uint8Array) {
    super(bytes, 0, damagedKey)
  }

  string(): Uint8Array {
    return this.prefixed(4)
  }

  text(): string {
    return strictText(this.string()) ?? ''
  }
}
