import { type Bytes, ErafError, type PassphraseCost } from '@eraf/core'
import { unpooled } from '@eraf/core/utils'
import { deriveArgon2 } from '#primitives'
import { checkCost } from './cost.js'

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

/** 32 bytes of Argon2, by the fastest implementation at hand. It enforces no limit on the cost: the caller must. */
export async function argon2(input: Argon2Input): Promise<Bytes> {
  checkCost(input)
  const { variant = 'argon2id', version = 0x13, onProgress = () => {} } = input
  if (!(input.salt?.length >= 8)) {
    throw new ErafError('invalid_argument', 'The Argon2 salt is too short.', 'Use 8 bytes or more.')
  }
  onProgress(0)
  const key = unpooled(await deriveArgon2({ ...input, variant, version, onProgress }))
  onProgress(1)
  return key
}
