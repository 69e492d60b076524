import { ErafError } from '@eraf/core'

export function badParameter(fault: string): ErafError {
  const hint = 'Check that both sides use the same suite, and start the exchange again.'
  return new ErafError('malformed', `The key exchange parameter ${fault}.`, hint)
}

export function badState(): ErafError {
  const hint = 'Give what `save` returned, with the suite that it was made with.'
  return new ErafError('malformed', 'The saved state is damaged, or is of another suite.', hint)
}

export function notAuthentic(): ErafError {
  const reason = 'The message was made with other keys, or is damaged.'
  return new ErafError('authentication_failed', reason, 'Start the exchange again.')
}
