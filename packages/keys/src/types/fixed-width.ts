import { concat } from '@eraf/core/utils'
import { withoutLeadingZeros } from '../der/index.js'
import { damagedKey } from '../errors.js'

/** Some writers drop a number's leading zeros, and some add one. */
export function fixedWidth(digits: Uint8Array, width: number): Uint8Array {
  if (digits.length === width) return digits
  const significant = withoutLeadingZeros(digits)
  if (significant.length > width) throw damagedKey()
  return concat([new Uint8Array(width - significant.length), significant])
}
