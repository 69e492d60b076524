// Copying and zeroing the buffers that may hold a secret.
import type { Bytes, BytesOrText, MaybePromise } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'

/** A copy that the caller cannot change during an `await`. `what` names the argument in an error. */
export function copyOf(input: BytesOrText, what: string): Bytes {
  const bytes = toBytes(input, what)
  return typeof input === 'string' ? (bytes as Bytes) : new Uint8Array(bytes)
}

export function zero(...buffers: (Uint8Array | undefined)[]): void {
  for (const bytes of buffers) bytes?.fill(0)
}

/** Calls `use` with the secret, and zeroes it afterwards, however the call ends. */
export async function zeroing<T>(secret: Uint8Array, use: (secret: Uint8Array) => MaybePromise<T>): Promise<T> {
  try {
    return await use(secret)
  } finally {
    secret.fill(0)
  }
}
