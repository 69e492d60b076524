import type { PassphraseCost } from '@eraf/core'

/** One Argon2 derivation (RFC 9106). */
export interface Argon2Input extends PassphraseCost {
  password: Uint8Array
  /** 8 bytes or more. */
  salt: Uint8Array
  /** `argon2id` unless set. */
  variant?: 'argon2id' | 'argon2d'
  /** 0x13 unless set. */
  version?: 0x10 | 0x13
  /** Called with a fraction from 0 to 1. A native Argon2 reports only the start and the end. */
  onProgress?: (fraction: number) => void
}
