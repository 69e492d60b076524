// The standard's return values as coded errors.
import { ErafError } from '@eraf/core'

type Failure = [code: string, reason: string, hint: string]

const REMOVED: Failure = ['token_not_found', 'The token was removed or reset', 'Connect it, and start again.']
const KEY_GONE: Failure = ['object_not_found', 'The key is no longer in the token', 'Check the token, and start again.']
const DECLINED: Failure = ['token_failed', 'The request was declined at the token', 'Start again, and confirm it.']
const UNLOCK = "Unlock it with the security officer's PIN or PUK."

const FAILURES: Record<string, Failure> = {
  CKR_DEVICE_REMOVED: REMOVED,
  CKR_TOKEN_NOT_PRESENT: REMOVED,
  CKR_SESSION_CLOSED: REMOVED,
  CKR_SESSION_HANDLE_INVALID: REMOVED,
  CKR_KEY_HANDLE_INVALID: KEY_GONE,
  CKR_OBJECT_HANDLE_INVALID: KEY_GONE,
  CKR_FUNCTION_CANCELED: DECLINED,
  CKR_FUNCTION_REJECTED: DECLINED,
  CKR_PIN_LOCKED: ['pin_locked', 'The token is locked', UNLOCK],
  CKR_PIN_EXPIRED: ['pin_locked', "The token's PIN has expired", 'Set a new one with `pkcs11-tool --change-pin`.'],
  CKR_USER_PIN_NOT_INITIALIZED: ['pin_locked', 'The token has no PIN yet', 'Set one with `pkcs11-tool --init-pin`.'],
  CKR_USER_NOT_LOGGED_IN: ['pin_required', 'The token wants its PIN again', 'Start again, with the PIN.'],
}
const OTHER: Failure = ['token_failed', 'The token failed', 'Check that it is connected, and try again.']

/** The return value that a call failed with, such as `CKR_PIN_INCORRECT`, which the binding gives as its message. */
export const returnValue = (error: unknown): string => /^CKR_\w+/.exec((error as Error)?.message)?.[0] ?? ''

export function failureOf(name: string, detail = name): ErafError {
  const [code, reason, hint] = FAILURES[name] ?? OTHER
  return new ErafError(code, `${reason} (${detail}).`, hint)
}

/** Any error that is not the token's stays as it is. */
export function tokenFailure(error: unknown): unknown {
  const name = returnValue(error)
  if (name !== 'CKR_VENDOR_DEFINED') return name ? failureOf(name) : error
  return failureOf(name, `its maker's error 0x${(error as { code: number }).code.toString(16)}`)
}
