/** The codes that `@eraf/core` uses. Other packages add their own, so any string can occur. */
export type ErrorCode =
  | 'not_eraf'
  | 'truncated'
  | 'malformed'
  | 'too_large'
  | 'unsupported'
  | 'unknown_suite'
  | 'sealed'
  | 'not_sealed'
  | 'no_matching_key'
  | 'authentication_failed'
  | 'cost_too_high'
  | 'bad_signature'
  | 'invalid_key'
  | 'invalid_certificate'
  | 'invalid_argument'
  | 'invalid_suite'
  | 'duplicate_id'
  | 'not_text'
  | 'recipients_lost'
  | 'last_recipient'
  | 'not_a_recipient'
  | 'fields_lost'
  | (string & {})

/** The class of every error that ERAF raises. `message` is `reason` followed by `hint`; neither quotes a secret. */
export class ErafError extends Error {
  override readonly name = 'ErafError'
  /** Stable across releases: branch on this, not on the message. */
  declare readonly code: ErrorCode
  /** What is wrong, in one sentence. */
  declare readonly reason: string
  /** What to do next, in one sentence. */
  declare readonly hint: string

  constructor(code: ErrorCode, reason: string, hint: string, options?: ErrorOptions) {
    super(`${reason} ${hint}`, options)
    this.code = code
    this.reason = reason
    this.hint = hint
  }
}

/** The error for a mistake in the calling program. */
export function invalidArgument(reason: string, hint: string): ErafError {
  return new ErafError('invalid_argument', reason, hint)
}

/** Whether this is an `ErafError` with one of these codes, or with any code if none is given. */
export function isErafError(error: unknown, ...codes: ErrorCode[]): error is ErafError {
  return error instanceof ErafError && (codes.length === 0 || codes.includes(error.code))
}

/** A handler for `catch` that gives `answer` for an error that `isErafError` accepts, and rethrows any other. */
export function ifRefused<T>(answer: T, ...codes: ErrorCode[]): (error: unknown) => T {
  return (error) => {
    if (isErafError(error, ...codes)) return answer
    throw error
  }
}

/** What `read` returns, or `undefined` if it throws an error that `isErafError` accepts. */
export function unlessRefused<T>(read: () => T, ...codes: ErrorCode[]): T | undefined {
  try {
    return read()
  } catch (error) {
    return ifRefused(undefined, ...codes)(error)
  }
}
