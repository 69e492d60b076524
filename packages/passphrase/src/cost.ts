import { ErafError, type PassphraseCost } from '@eraf/core'

/** Whether Argon2 is defined for this cost, and a slot can hold it. */
export function isValidCost({ memoryKiB, passes, lanes }: PassphraseCost): boolean {
  const whole = [memoryKiB, passes, lanes].every((value) => Number.isInteger(value) && value >= 1 && value < 2 ** 32)
  return whole && lanes <= 255 && memoryKiB >= 8 * lanes
}

export function checkCost(cost: PassphraseCost): void {
  if (isValidCost(cost)) return
  throw new ErafError(
    'invalid_argument',
    'The Argon2 cost is not valid.',
    'Use whole numbers: 1 or more passes, 1 to 255 lanes, and at least 8 memoryKiB for each lane.',
  )
}
