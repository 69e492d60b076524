// What the readers of each file format hand to the parser.
import type { Bytes } from '@eraf/core'
import type { OnProgress, Passphrase } from '../encrypted/passphrase.js'
import type { KeyType, RawKey } from '../model/key-type.js'

/** Raw bytes of a known type, not yet checked. */
export interface TypedKey extends RawKey {
  type: KeyType
}

/** Decrypts and reads a key. It checks the cost first, and only then asks for the passphrase. */
export type Decrypt = (passphrase: Passphrase, onProgress: OnProgress | undefined) => Promise<TypedKey>

/** One thing in an input. Keys are read only on demand, so that an unknown type among the rest does no harm. */
export type Found =
  | { is: 'private'; read: () => TypedKey }
  | { is: 'public'; read: () => TypedKey }
  | { is: 'encrypted'; decrypt: Decrypt; read?: () => TypedKey }
  | { is: 'certificate'; read: () => TypedKey; spki: Uint8Array; subject: string; issuer: string; mayIssue: boolean }
  | { is: 'other'; what: string; hint?: string }

/** Buffers that may hold a private key, to be zeroed when parsing ends. */
export class Scratch {
  readonly #buffers: Uint8Array[] = []

  keep<T extends Uint8Array | undefined>(bytes: T): T {
    if (bytes) this.#buffers.push(bytes)
    return bytes
  }

  copy(bytes: Uint8Array): Bytes {
    return this.keep(new Uint8Array(bytes))
  }

  wipe(): void {
    for (const bytes of this.#buffers) bytes.fill(0)
  }
}
