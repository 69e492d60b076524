import { ErafError } from '@eraf/core'

export const invalidArgument = (reason: string, hint: string): ErafError =>
  new ErafError('invalid_argument', reason, hint)

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof Error && 'code' in error && codes.includes(String(error.code))
