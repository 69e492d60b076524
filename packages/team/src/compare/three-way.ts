import { ErafError } from '@eraf/core'

/** The common ancestor and the two sides. There is no ancestor if both sides added the file. */
export interface Three<T> {
  base?: T | undefined
  ours: T
  theirs: T
}

export function mapThree<T, U>({ base, ours, theirs }: Three<T>, map: (one: T) => U): Three<U> {
  return { base: base === undefined ? undefined : map(base), ours: map(ours), theirs: map(theirs) }
}

/** The side whose value wins, or `undefined` if both changed it in different ways. */
export function winner<T>(
  { base, ours, theirs }: Three<T>,
  isSame: (a: T, b: T) => boolean = Object.is,
): 'ours' | 'theirs' | undefined {
  if (isSame(ours, theirs) || (base !== undefined && isSame(base, theirs))) return 'ours'
  return base !== undefined && isSame(base, ours) ? 'theirs' : undefined
}

const RESOLVE_FIRST = "See both changes with 'eraf diff', and resolve it on one side first."

export function mergeConflict(reason: string, hint = RESOLVE_FIRST): ErafError {
  return new ErafError('merge_conflict', reason, hint)
}
