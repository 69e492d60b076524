import { type Bytes, ErafError } from '@eraf/core'
import { boundedCopy } from '@eraf/core/internal'

const MAX_LENGTH = 16 * 2 ** 20

export const copyOf = (input: Uint8Array, what = 'The message'): Bytes => boundedCopy(input, what, MAX_LENGTH)

/** The one error for whatever does not decrypt or verify: a padding attack needs to tell faults apart. */
export function securityCheckFailed(): ErafError {
  const reason = 'The message is damaged, or is not from this peer.'
  return new ErafError('authentication_failed', reason, 'Answer BadSecurityChecksFailed, and close the channel.')
}
