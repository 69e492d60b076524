import { ErafError } from '@eraf/core'

export function invalidArgument(reason: string, hint: string): ErafError {
  return new ErafError('invalid_argument', reason, hint)
}

export function badParameter(fault: string): ErafError {
  const hint = 'Check that both sides use the same suite, and start the exchange again.'
  return new ErafError('malformed', `The key exchange parameter ${fault}.`, hint)
}

export function badState(): ErafError {
  const hint = 'Give what `save` returned, with the suite that it was made with.'
  return new ErafError('malformed', 'The saved state is damaged, or is of another suite.', hint)
}

export function badMessage(fault: string): ErafError {
  return new ErafError('malformed', `The message ${fault}.`, 'Check that both sides use the same cipher.')
}

export function forged(): ErafError {
  const reason = 'The message was made with other keys, or is damaged.'
  return new ErafError('authentication_failed', reason, 'Start the exchange again.')
}
