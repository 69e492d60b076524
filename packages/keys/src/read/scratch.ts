/** Buffers that may hold a private key, to be zeroed when parsing ends. */
export class Scratch {
  readonly #buffers: Uint8Array[] = []

  keep<T extends Uint8Array | undefined>(bytes: T): T {
    if (bytes) this.#buffers.push(bytes)
    return bytes
  }

  wipe(): void {
    for (const bytes of this.#buffers) bytes.fill(0)
  }
}
