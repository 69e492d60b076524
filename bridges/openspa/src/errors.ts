import { ErafError } from '@eraf/core'

export function invalidArgument(reason: string, hint: string): ErafError {
  return new ErafError('invalid_argument', reason, hint)
}

export function malformed(reason: string): ErafError {
  return new ErafError('malformed', reason, 'Check the program that wrote it.')
}

/** The one error for every fault before the signature holds: telling them apart is what padding attacks need. */
export function notAuthentic(options?: ErrorOptions): ErafError {
  const hint =
    'Drop it and send no answer. If it should open, compare the keys, UUID, suite and ADK secret of both sides.'
  return new ErafError(
    'authentication_failed',
    'The datagram is damaged, or is not from a known peer to us.',
    hint,
    options,
  )
}
