import { ErafError } from '@eraf/core'
import { MAX_INPUT_LENGTH } from '@eraf/core/internal'

/** Leaves room for the two layers of base64, so that whatever is encrypted can be read again. */
export const MAX_PLAINTEXT_LENGTH = 4 * 1024 * 1024
export const MIN_RSA_BITS = 2048
export const MAX_RSA_BITS = 8192

export function checkLength(length: number, what: string): void {
  if (length <= MAX_INPUT_LENGTH) return
  throw new ErafError('too_large', `${what} is larger than 8 MiB.`, 'Check that it is the right one.')
}
