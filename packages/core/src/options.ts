import { invalidArgument } from './errors.js'

/**
 * Throws `invalid_argument` unless `options` is absent, or an object whose every option is one of `known`. A mistyped
 * option would otherwise be ignored, and with it the protection that it asks for. An `undefined` value counts as
 * absent.
 */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined) return
  const hint = (): string => (known.length > 0 ? `This call takes ${known.join(', ')}.` : 'This call takes none.')
  if (Object.prototype.toString.call(options) !== '[object Object]') {
    throw invalidArgument('The options are not an object.', hint())
  }
  for (const [name, value] of Object.entries(options as object)) {
    if (value === undefined || known.includes(name)) continue
    // A name of any other shape may be data that was passed by mistake.
    throw invalidArgument(/^\w{1,30}$/.test(name) ? `The option ${name} is unknown.` : 'An option is unknown.', hint())
  }
}

/** Only these of the options. It is for a function that has checked its own options, and hands some of them on. */
export function pickOptions<T extends object>(options: T, names: readonly string[]): T {
  return Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name))) as T
}
