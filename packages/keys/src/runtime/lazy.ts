import type { MaybePromise } from '@eraf/core'

/** Calls `make` at the first use, and gives the same result ever after. */
export function once<T>(make: () => T): () => T {
  let made: { value: T } | undefined
  return () => {
    made ??= { value: make() }
    return made.value
  }
}

/**
 * An operation that is prepared at its first call. Preparing imports the key into the runtime, which many never need.
 */
export function lazily<A extends unknown[], R>(
  prepare: () => MaybePromise<(...args: A) => MaybePromise<R>>,
): (...args: A) => Promise<R> {
  const prepared = once(prepare)
  return async (...args) => (await prepared())(...args)
}
