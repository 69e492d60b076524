// Helpers for the text of errors and warnings.
import type { MaybePromise } from '../bytes.js'
import { ErafError } from '../errors.js'
import { printable } from './text.js'

/** An `ErafError` with `subject`, such as a file's name, before its reason. Any other error is returned unchanged. */
export function errorAbout(subject: string, error: unknown, hint?: string): unknown {
  if (!(error instanceof ErafError)) return error
  return new ErafError(error.code, `${printable(subject)}: ${error.reason}`, hint ?? error.hint, { cause: error })
}

/** Runs `work`, and passes what it throws through `errorAbout`. */
export async function about<T>(subject: string, work: () => MaybePromise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    throw errorAbout(subject, error)
  }
}

/** The first names and the number of the rest, as in `a, b and 7 more`. */
export function listSome(names: readonly string[], most = 10): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '')
}
