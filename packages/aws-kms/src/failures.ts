// The SDK's errors as coded ones. Its messages are left out, since some quote the request with its session token.
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

/** The operations of KMS that this package calls, as a policy names them. */
export type Action = 'Encrypt' | 'Decrypt' | 'Sign' | 'GetPublicKey'

interface SdkError extends Error {
  code?: string
  $metadata?: { httpStatusCode?: number }
}

const THROTTLED = /^(Throttling|LimitExceeded|RequestLimitExceeded|TooManyRequests)/
const WRONG_USE = 'Seal to a symmetric key, and sign with an asymmetric one whose usage is SIGN_VERIFY.'
const HINTS: Record<string, string> = {
  NotFoundException: 'Check the name, the account and AWS_REGION.',
  DisabledException: 'Enable the key with `aws kms enable-key`.',
  KMSInvalidStateException: 'See its state with `aws kms describe-key`: it may be waiting to be deleted.',
  InvalidKeyUsageException: WRONG_USE,
  UnsupportedOperationException: WRONG_USE,
  ValidationException: WRONG_USE,
  InvalidCiphertextException: 'The file may be damaged; get it again.',
}
const CHECK_CREDENTIALS = 'Check your credentials with `aws sts get-caller-identity`, and the clock.'

export const unavailable = (fault: string, hint: string): ErafError =>
  new ErafError('service_unavailable', `AWS KMS ${fault}.`, hint)

/** `otherKeyHint` is for the failures which suggest that the name now means another key. */
export function failure(error: unknown, action: Action, uri: string, otherKeyHint: string | undefined): ErafError {
  if (error instanceof ErafError) return error
  const { name, message, code, $metadata } = error as SdkError
  if (/ProviderError$/.test(name)) {
    const hint = 'Set AWS_PROFILE, or sign in with `aws sso login`, or give this machine a role.'
    return new ErafError('invalid_setting', `The AWS SDK found no valid credentials for ${uri}.`, hint)
  }
  const status = $metadata?.httpStatusCode
  const cause = printable(code ?? name)
  if (status === undefined) return unavailable(`cannot be reached (${cause})`, 'Check the network and the region.')
  if (THROTTLED.test(name) || status === 429) {
    return unavailable(`is throttling requests (${cause})`, 'Try again, or allow more attempts with AWS_MAX_ATTEMPTS.')
  }
  if (status < 400 || status >= 500) return unavailable(`is not available (${status}: ${cause})`, 'Try again later.')

  const refused = (detail: string, hint: string): ErafError =>
    new ErafError('service_refused', `AWS KMS refused kms:${action} with ${uri} (${detail}).`, hint)
  if (name === 'AccessDeniedException') {
    // This message holds no secret, and names the caller and the kind of policy that denies it.
    return refused(`${name}: ${printable(message)}`, `Use a role whose policies allow kms:${action} on that key.`)
  }
  const mayBeAnother = /^(IncorrectKey|NotFound|InvalidCiphertext)Exception$/.test(name)
  return refused(cause, (mayBeAnother ? otherKeyHint : undefined) ?? HINTS[name] ?? CHECK_CREDENTIALS)
}
