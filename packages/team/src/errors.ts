import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

/** Runs `work`, and starts the reason of its refusal with `subject`. */
export async function about<T>(subject: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    throw new ErafError(error.code, `${printable(subject)}: ${error.reason}`, error.hint, { cause: error })
  }
}

export function hasCode(error: unknown, ...codes: string[]): error is ErafError {
  return error instanceof ErafError && codes.includes(error.code)
}

export function invalidAccessFile(reason: string, hint: string): ErafError {
  return new ErafError('invalid_access_file', reason, hint)
}
