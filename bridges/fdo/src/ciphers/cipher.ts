import type { HashName } from '../kdf.js'

/** A session's two keys. */
export interface SessionKeys {
  /** The session encryption key. */
  readonly sek: Uint8Array
  /** The session verification key, which is empty under an AEAD. */
  readonly svk: Uint8Array
}

/** How a session protects its messages. */
export interface Cipher {
  /** FDO's CipherSuite number. */
  readonly id: number
  readonly name: string
  readonly sekLength: number
  readonly svkLength: number
  readonly kdfHash: HashName
  /** Returns the COSE message. */
  encrypt(keys: SessionKeys, plaintext: Uint8Array): Uint8Array
  /** Throws unless the message is authentic. */
  decrypt(keys: SessionKeys, message: Uint8Array): Uint8Array
}
