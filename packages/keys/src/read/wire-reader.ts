import { strictText } from '@eraf/core/utils'
import { damagedKey } from '../errors.js'

/** Reads SSH's wire format (RFC 4251, section 5). */
export class WireReader {
  #rest: Uint8Array

  constructor(bytes: Uint8Array) {
    this.#rest = bytes
  }

  uint32(): number {
    return this.#take(4).reduce((value, byte) => value * 256 + byte, 0)
  }

  string(): Uint8Array {
    return this.#take(this.uint32())
  }

  text(): string {
    return strictText(this.string()) ?? ''
  }

  /** What has not been read. */
  rest(): Uint8Array {
    return this.#rest
  }

  #take(length: number): Uint8Array {
    if (length > this.#rest.length) throw damagedKey()
    const taken = this.#rest.subarray(0, length)
    this.#rest = this.#rest.subarray(length)
    return taken
  }
}
