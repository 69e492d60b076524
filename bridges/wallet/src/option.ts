import { ErafError } from '@eraf/core'

/** Refuses an option outside its choices, because a typing slip must not pick another curve or address. */
export function oneOf<T extends string | boolean>(name: string, value: T | undefined, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T
  throw new ErafError('invalid_argument', `There is no such ${name}.`, `Use ${choices.join(' or ')}.`)
}
