import { toBytes } from './bytes.js'
import { invalidArgument } from './errors.js'

/**
 * Throws `invalid_argument` for an option that is not among `known`, since a mistyped one would switch off the
 * protection that it asks for. An `undefined` value counts as absent.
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

/** `checkOptions`, then `copyOptions`: the first line of an asynchronous function. */
export function readOptions<T extends object>(options: T | undefined, known: readonly string[]): T {
  checkOptions(options, known)
  return copyOptions(pickOptions(options, known))
}

/** Copies the options with their lists, bytes and `passphraseLimit`, which the caller may reuse during an `await`. */
export function copyOptions<T extends object>(options: T | undefined): T {
  const copy = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(copy)
    const isBytes = ArrayBuffer.isView(value) || value instanceof ArrayBuffer
    return isBytes ? new Uint8Array(toBytes(value as Uint8Array, 'An option')) : value
  }
  const copies = namesOf(options).map((name) => {
    const value = options?.[name as keyof T]
    return [name, name === 'passphraseLimit' && value && typeof value === 'object' ? copyOptions(value) : copy(value)]
  })
  return Object.fromEntries(copies) as T
}

/** Throws unless each value is `undefined` or of this type. Unchecked, the text `'false'` would count as true. */
export function checkTypes(type: 'boolean' | 'function' | 'string', values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined || typeof value === type) continue
    throw invalidArgument(
      `\`${name}\` is not a ${type}.`,
      type === 'boolean' ? 'Use true or false.' : `Pass a ${type}.`,
    )
  }
}

/** The options with these names, for a function that passes some of its options on. */
export function pickOptions<T extends object>(options: T | undefined, names: readonly string[]): T {
  const given = names.filter((name) => name in Object(options))
  return Object.fromEntries(given.map((name) => [name, options?.[name as keyof T]])) as T
}

/** Inherited names count too: an option may be a getter of a class, and dropping it could drop a protection. */
function namesOf(options: object | undefined | null): string[] {
  if (!options || options === Object.prototype) return []
  const names = Object.getOwnPropertyNames(options).filter((name) => !(name in Object.prototype))
  return [...names, ...namesOf(Object.getPrototypeOf(options))]
}
