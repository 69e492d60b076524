// Copying and zeroing the buffers that may hold a secret.
import type { Bytes, BytesOrText } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'

export { zeroing } from '@eraf/core/internal'

/** A copy that the caller cannot change during an `await`. `what` names the argument in an error. */
export function copyOf(input: BytesOrText, what: string): Bytes {
  const bytes = toBytes(input, what)
  return typeof input === 'string' ? (bytes as Bytes) : new Uint8Array(bytes)
}

export function zero(...buffers: (Uint8Array | undefined)[]): void {
  for (const bytes of buffers) bytes?.fill(0)
}

/** `zeroing` for a call that does not wait. */
export function zeroingNow<T>(secret: Uint8Array, use: (secret: Uint8Array) => T): T {
  try {
    return use(secret)
  } finally {
    secret.fill(0)
  }
}
