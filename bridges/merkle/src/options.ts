/** The hashes that a tree can have. */
export type HashName = 'SHA-256' | 'SHA-512' | 'SHA3-256' | 'BLAKE2b-256'

/** The caller always chooses the hash, and a proof never does. */
export interface HashOptions {
  /** `SHA-256` unless set. */
  hash?: HashName
}
