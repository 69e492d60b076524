// The standard's return values as coded errors.
import { ErafError } from '@eraf/core'
import { returnValue } from './binding.js'

type Failure = [code: string, reason: string, hint: string]

const REMOVED: Failure = ['token_not_found', 'The token was removed or reset', 'Connect it, and start again.']
const KEY_GONE: Failure = ['object_not_found', 'The key is no longer in the token', 'Check the token, and start again.']
const DECLINED: Failure = ['token_failed', 'The request was declined at the token', 'Start again, and confirm it.']

const FAILURES: Record<string, Failure> = {
  CKR_DEVICE_REMOVED: REMOVED,
  CKR_TOKEN_NOT_PRESENT: REMOVED,
  CKR_SESSION_CLOSED: REMOVED,
  CKR_SESSION_HANDLE_INVALID: REMOVED,
  CKR_KEY_HANDLE_INVALID: KEY_GONE,
  CKR_OBJECT_HANDLE_INVALID: KEY_GONE,
  CKR_FUNCTION_CANCELED: DECLINED,
  CKR_FUNCTION_REJECTED: DECLINED,
  CKR_PIN_LOCKED: ['pin_locked', 'The token is locked', "Unlock it with the security officer's PIN or PUK."],
  CKR_PIN_EXPIRED: ['pin_locked', "The token's PIN has expired", 'Set a new one with `pkcs11-tool --change-pin`.'],
  CKR_USER_PIN_NOT_INITIALIZED: ['pin_locked', 'The token has no PIN yet', 'Set one with `pkcs11-tool --init-pin`.'],
  CKR_USER_NOT_LOGGED_IN: ['pin_required', 'The token needs its PIN again', 'Start again, with the PIN.'],
}
const OTHER: Failure = ['token_failed', 'The token failed', 'Check that it is connected, and try again.']

export function errorFor(returned: string): ErafError {
  const [code, reason, hint] = FAILURES[returned] ?? OTHER
  return new ErafError(code, `${reason} (${returned}).`, hint)
}

/** An error of the token as a coded one. Any other error stays as it is. */
export const asCoded = (error: unknown): unknown => (returnValue(error) ? errorFor(returnValue(error)) : error)
