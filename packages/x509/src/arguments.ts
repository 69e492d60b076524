import { Container, ErafError } from '@eraf/core'

export function invalidArgument(reason: string, hint: string): ErafError {
  return new ErafError('invalid_argument', reason, hint)
}

export function checkContainer(container: Container): void {
  if (container instanceof Container) return
  throw invalidArgument('This is not a Container.', 'Make one with new Container(), decode or unseal.')
}

/** Refuses an option that does not exist: a misspelt `trust` or `name` would quietly check less. */
export function checkOptions(options: object, known: readonly string[]): void {
  const isObject = typeof options === 'object' && options !== null
  if (isObject && Object.keys(options).every((name) => known.includes(name))) return
  throw invalidArgument(
    'The options are missing or include an unknown one.',
    `Pass an object with ${known.join(', ')}.`,
  )
}

export function checkName(name: string | undefined): void {
  if (name === undefined || (typeof name === 'string' && name.trim() !== '')) return
  throw invalidArgument('The name is empty or not text.', 'Give a name such as gateway-7 or api.example.com.')
}

/** The time in milliseconds; now, if none is given. */
export function timeOf(at: Date | undefined): number {
  const time = at === undefined ? Date.now() : Object.prototype.toString.call(at) === '[object Date]' ? +at : Number.NaN
  if (Number.isNaN(time))
    throw invalidArgument('The time is not a valid Date.', 'Pass a Date, or leave it out for now.')
  return time
}

export const DAY = 86_400_000
