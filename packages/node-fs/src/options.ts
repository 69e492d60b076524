import { printable } from '@eraf/core/utils'
import { invalidArgument } from './errors.js'

/** Refuses an option that is not among `known`, so that a typo cannot turn a safeguard off. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined) return
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw invalidArgument('The options are not an object.', `Pass an object with any of: ${known.join(', ')}.`)
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name))
  if (unknown === undefined) return
  throw invalidArgument(`There is no option \`${printable(unknown)}\`.`, `Use any of: ${known.join(', ')}.`)
}
