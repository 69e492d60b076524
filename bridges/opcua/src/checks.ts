import { type Bytes, ErafError } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'

const MAX_LENGTH = 16 * 1024 * 1024

/** A copy of an input, which is within its limit. */
export function take(input: Uint8Array, what: string, most: number = MAX_LENGTH): Bytes {
  const bytes = toBytes(input, what)
  if (bytes.length <= most) return new Uint8Array(bytes)
  throw new ErafError('too_large', `${what} has more than ${most} bytes.`, 'Cut the message into smaller chunks.')
}

/** The one error for whatever a peer sent that does not hold: telling faults apart is what padding attacks need. */
export function securityCheckFailed(): ErafError {
  const reason = 'The message is damaged, or is not from this peer to us.'
  return new ErafError('authentication_failed', reason, 'Answer BadSecurityChecksFailed, and close the channel.')
}
