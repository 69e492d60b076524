import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

/** Refuses an option that is not among `known`, so that a typo cannot turn a safeguard off. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined) return
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new ErafError(
      'invalid_argument',
      'The options are not an object.',
      `Pass an object with any of: ${known.join(', ')}.`,
    )
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  if (unknown === undefined) return
  throw new ErafError(
    'invalid_argument',
    `There is no option \`${printable(unknown)}\`.`,
    `Use any of: ${known.join(', ')}.`,
  )
}
