import type { MaybePromise } from '@eraf/core'

type Operation<A extends unknown[], R> = (...args: A) => MaybePromise<R>

/**
 * An operation that the runtime does if it can. `prepare` imports the key, once, at the first call. Runtimes differ
 * in which algorithms they lack and in how they say so, so after any exception `portable` gives the verdict.
 */
export function preferNative<A extends unknown[], R>(
  prepare: () => MaybePromise<Operation<A, R>>,
  portable: Operation<A, R>,
): (...args: A) => Promise<R> {
  let native: Operation<A, R> | undefined
  let preparing: Promise<Operation<A, R>> | undefined
  return async (...args) => {
    preparing ??= (async () => prepare())().catch(() => portable)
    native ??= await preparing
    try {
      const result = native(...args)
      return result instanceof Promise ? await result : result
    } catch (error) {
      if (native === portable) throw error
      return portable(...args)
    }
  }
}

/** Lends a secret to `use`, and zeroes it afterwards. */
export async function zeroing<T>(secret: Uint8Array, use: (secret: Uint8Array) => MaybePromise<T>): Promise<T> {
  try {
    return await use(secret)
  } finally {
    secret.fill(0)
  }
}

/** As `preferNative`, for what is done only once. */
export function nativeOr<R>(native: () => MaybePromise<R>, portable: () => MaybePromise<R>): Promise<R> {
  return preferNative(() => native, portable)()
}
