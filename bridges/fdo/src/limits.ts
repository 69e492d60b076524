import { type Bytes, ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { invalidArgument } from './errors.js'

const MOST = { parameter: 16 * 1024, state: 64 * 1024, plaintext: 1024 * 1024, message: 1024 * 1024 + 1024 }

/** A copy of an input, which is within its limit. */
export function take(what: keyof typeof MOST, input: Uint8Array): Bytes {
  // Text here is hex or base64 that someone forgot to decode.
  if (typeof input === 'string') throw invalidArgument(`The ${what} is text.`, 'Pass its bytes.')
  const bytes = toBytes(input, `The ${what}`)
  if (bytes.length <= MOST[what]) return new Uint8Array(bytes)
  throw new ErafError('too_large', `The ${what} has more than ${MOST[what]} bytes.`, 'Check that it is the right one.')
}
