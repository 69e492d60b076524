// Two ways to make sure that a secret is zeroed, however a call ends.
import type { MaybePromise } from '@eraf/core'

/** Calls `use` with the secret, and zeroes it afterwards. */
export async function zeroing<T>(secret: Uint8Array, use: (secret: Uint8Array) => MaybePromise<T>): Promise<T> {
  try {
    return await use(secret)
  } finally {
    secret.fill(0)
  }
}

/** Collects the buffers that may hold a private key while a file is read or written, to zero them all at the end. */
export class Secrets {
  readonly #buffers: Uint8Array[] = []

  keep<T extends Uint8Array | undefined>(bytes: T): T {
    if (bytes) this.#buffers.push(bytes)
    return bytes
  }

  wipe(): void {
    for (const bytes of this.#buffers) bytes.fill(0)
  }
}
