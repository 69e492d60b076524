import { invalidArgument } from '../errors.js'

/**
 * Refuses a bare value where options belong, since a context passed that way would be left out without a word. With
 * `known`, it refuses any other option too.
 */
export function checkOptions(options: object | undefined, known?: readonly string[]): void {
  if (options === undefined) return
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw invalidArgument('The options are not an object.', 'Name each option, as in { context } or { hash }.')
  }
  if (!known || Object.entries(options).every(([name, value]) => value === undefined || known.includes(name))) return
  const hint = known.length > 0 ? `It takes ${known.join(', ')}.` : 'It takes none.'
  throw invalidArgument('An option is unknown, or does not apply to this call and type of key.', hint)
}
