// Copying and zeroing the buffers that may hold a secret.
export { copyBytes, zeroing } from '@eraf/core/internal'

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
