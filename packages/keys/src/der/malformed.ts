import { ErafError } from '@eraf/core'
import { damagedKey } from '../errors.js'

const malformations = new WeakSet<object>()

/** What every reader here throws at an unexpected shape: a damaged key, unless `reading` names it otherwise. */
function malformed(): ErafError {
  const error = damagedKey()
  malformations.add(error)
  return error
}

/** Refuses the input as malformed unless the condition holds. */
export function ensure(condition: unknown): asserts condition {
  if (!condition) throw malformed()
}

/** Runs a reader, and throws `refusal()` for malformed input. A foreign error may quote the input, so it is dropped. */
export function reading<T>(read: () => T, refusal: () => ErafError): T {
  try {
    return read()
  } catch (error) {
    throw error instanceof ErafError && !malformations.has(error) ? error : refusal()
  }
}
