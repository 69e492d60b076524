import type { PassphraseCost } from '@eraf/core'
import { inRange, invalidArgument } from '@eraf/core/internal'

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

/** Whether Argon2 is defined for this cost, and a slot can hold it. */
export function isValidCost({ memoryKiB, passes, lanes }: PassphraseCost): boolean {
  return inRange(lanes, 1, 255) && inRange(passes, 1, 2 ** 32 - 1) && inRange(memoryKiB, 8 * lanes, 2 ** 32 - 1)
}

export function checkCost(cost: PassphraseCost): void {
  if (isValidCost(cost)) return
  throw invalidArgument(
    'The Argon2 cost is not valid.',
    'Use whole numbers: 1 or more passes, 1 to 255 lanes, and at least 8 memoryKiB for each lane.',
  )
}
