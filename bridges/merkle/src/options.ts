import { ErafError } from '@eraf/core'

/** The hashes that a tree can have. */
export type HashName = 'SHA-256' | 'SHA-512' | 'SHA3-256' | 'BLAKE2b-256'

/** The caller always chooses the hash, and a proof never does. */
export interface HashOptions {
  /** `SHA-256` unless set. */
  hash?: HashName
}

/** Refuses a bare name or a misspelt option, which would otherwise get SHA-256 without a word. */
export function checkOptions(options: object, known: string[]): void {
  if (options && typeof options === 'object' && Object.keys(options).every((name) => known.includes(name))) return
  throw new ErafError('invalid_argument', 'An option is unknown.', `Pass an object with ${known.join(' or ')}.`)
}
