import { ErafError, type PassphraseCost } from '@eraf/core'
import { readPassphraseCost } from '@eraf/core/internal'
import { toBase64 } from '@eraf/core/utils'
import { type Argon2Input, argon2 } from './argon2.js'

/** Where the salt follows the cost in a slot's `params`. */
const SALT_START = 9
/** Enough for a folder that was sealed in many runs, and few enough that memory stays flat. */
const MAX_REMEMBERED = 256

/** Holds one passphrase, and stretches it once for each cost and salt. */
export class Stretcher {
  #password: Uint8Array | undefined
  readonly #onProgress: Argon2Input['onProgress']
  readonly #secrets = new Map<string, Promise<Uint8Array>>()

  constructor(password: Uint8Array, onProgress: Argon2Input['onProgress']) {
    this.#password = password
    this.#onProgress = onProgress
  }

  /** A fresh copy of the secret for these valid `params`. */
  async secretFor(params: Uint8Array): Promise<Uint8Array> {
    const id = toBase64(params)
    const pending = this.#secrets.get(id) ?? this.#stretch(params)
    this.#secrets.set(id, pending)
    if (this.#secrets.size > MAX_REMEMBERED) this.#forget(this.#secrets.keys().next().value as string)
    const secret = await pending.catch((error: unknown) => {
      this.#forget(id)
      throw error
    })
    // A secret that was forgotten in the meantime is all zeros.
    return this.#secrets.get(id) === pending ? secret.slice() : this.#stretch(params)
  }

  wipe(): void {
    this.#password?.fill(0)
    this.#password = undefined
    for (const id of this.#secrets.keys()) this.#forget(id)
  }

  #forget(id: string): void {
    const pending = this.#secrets.get(id)
    pending?.then((secret) => secret.fill(0)).catch(() => {})
    this.#secrets.delete(id)
  }

  async #stretch(params: Uint8Array): Promise<Uint8Array> {
    if (!this.#password) throw new ErafError('invalid_key', 'The passphrase was wiped.', 'Make a new passphrase().')
    const cost = readPassphraseCost(params) as PassphraseCost
    const salt = params.subarray(SALT_START)
    return argon2({ ...cost, password: this.#password, salt, onProgress: this.#onProgress })
  }
}
