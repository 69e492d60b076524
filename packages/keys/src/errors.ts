import { ErafError } from '@eraf/core'

export { invalidArgument } from '@eraf/core/internal'

export function invalidKey(reason: string, hint = 'Check that it is the right file, and whole.'): ErafError {
  return new ErafError('invalid_key', reason, hint)
}

export function unsupported(reason: string, hint: string): ErafError {
  return new ErafError('unsupported', reason, hint)
}

export function tooLarge(reason: string, hint = 'Check that it is the right file.'): ErafError {
  return new ErafError('too_large', reason, hint)
}

export function emptyKey(): ErafError {
  return invalidKey(
    'The key is empty.',
    'Check the file or variable that it came from, or make one with `eraf keygen -o KEY`.',
  )
}

export function damagedKey(): ErafError {
  return invalidKey('The key is damaged or cut short.', 'Copy it again from its source.')
}

export function ambiguous(what: string): ErafError {
  return invalidKey(`The input is ambiguous: it holds more than one ${what}.`, 'Keep only the one that you mean.')
}

export function wrongPassphrase(): ErafError {
  return new ErafError('wrong_passphrase', 'The passphrase is wrong, or the file is damaged.', 'Check the passphrase.')
}

export function costTooHigh(limit: string): ErafError {
  return new ErafError(
    'cost_too_high',
    `The file's key derivation costs more than the limit of ${limit}.`,
    'If you trust the file, save it again at a lower cost with the tool that made it.',
  )
}

/** A library's exception is dropped, not kept as the `cause`: it may quote a secret. */
export function ownError(error: unknown, otherwise: () => ErafError): ErafError {
  return error instanceof ErafError ? error : otherwise()
}
