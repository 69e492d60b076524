import type { PassphraseCost } from '@eraf/core'
import { inRange, invalidArgument } from '@eraf/core/internal'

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
