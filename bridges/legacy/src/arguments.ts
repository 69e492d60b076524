import { type BytesOrText, ErafError } from '@eraf/core'
import { MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'

export const invalidArgument = (reason: string, hint: string): ErafError =>
  new ErafError('invalid_argument', reason, hint)

/** The bytes of an input that is within the limit. Writers check their result too, so that it can be read again. */
export function limited(input: BytesOrText, what: string): Uint8Array {
  const bytes = toBytes(input, what)
  if (bytes.length <= MAX_INPUT_LENGTH) return bytes
  throw new ErafError('too_large', `${what} is too large: the limit is 8 MiB.`, 'Check that it is one value.')
}
