import { type Bytes, ErafError } from '@eraf/core'
import { isBytes } from './cbor.js'
import type { Cipher, SessionKeys } from './ciphers/cipher.js'
import { notAuthentic } from './errors.js'
import { copyOf } from './inputs.js'
import { kdf } from './kdf.js'
import { writeState } from './state.js'
import type { Agreement, Suite } from './suites/suite.js'

/** The keys of a finished exchange. Logging it shows only its suite and cipher. */
export interface Session {
  readonly kind: 'session'
  readonly suite: string
  readonly cipher: string
  /** The COSE message for a plaintext, which in FDO is one CBOR item. */
  encrypt(plaintext: Uint8Array): Bytes
  /** The plaintext of a message. Throws unless it is authentic. */
  decrypt(message: Uint8Array): Bytes
  /** The state for `restore`, in go-fdo's form. It holds the keys in the clear, so seal it. */
  save(): Bytes
  /** Zeroes the keys. Nothing works afterwards. */
  wipe(): void
}

/** Zeroes the shared secret. */
export function deriveKeys({ sekLength, svkLength, kdfHash }: Cipher, agreement: Agreement): SessionKeys {
  const { sharedSecret: secret, contextRand } = agreement
  const both = kdf({ hash: kdfHash, secret, contextRand, bits: 8 * (sekLength + svkLength) })
  secret.fill(0)
  return { sek: both.subarray(0, sekLength), svk: both.subarray(sekLength) }
}

/** `items` are the suite's part of the saved state. The keys live in this closure, where no logger finds them. */
export function createSession(suite: Suite, cipher: Cipher, keys: SessionKeys, items: unknown[]): Session {
  let isWiped = false
  function usable(): SessionKeys {
    if (isWiped) throw new ErafError('invalid_key', 'The session has been wiped.', 'Restore it, or start a new one.')
    return keys
  }

  function apply(method: 'encrypt' | 'decrypt', input: Bytes): Bytes {
    try {
      return new Uint8Array(cipher[method](usable(), input))
    } catch (error) {
      // A registered cipher may report a wrong tag with any kind of error.
      throw error instanceof ErafError || method === 'encrypt' ? error : notAuthentic()
    } finally {
      input.fill(0)
    }
  }

  return {
    kind: 'session',
    suite: suite.name,
    cipher: cipher.name,
    encrypt: (plaintext) => apply('encrypt', copyOf('plaintext', plaintext)),
    decrypt: (message) => apply('decrypt', copyOf('message', message)),
    save: () => writeState(items, cipher, usable()),
    wipe() {
      isWiped = true
      for (const secret of [keys.sek, keys.svk, ...items.filter(isBytes)]) secret.fill(0)
    },
  }
}
