import { checkContainer, invalidArgument } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'

export { checkContainer, invalidArgument }

export function checkName(name: string | undefined): void {
  if (name === undefined || (typeof name === 'string' && name.trim() !== '')) return
  throw invalidArgument('The name is empty or not text.', 'Give a name such as gateway-7 or api.example.com.')
}

export function checkProfile(profile: string | undefined): void {
  if (profile !== undefined && profile !== 'opcua') throw invalidArgument('There is no such profile.', 'Use opcua.')
}

export function checkDays(days: number): void {
  if (Number.isFinite(days) && days >= 0) return
  throw invalidArgument('The number of days is not valid.', 'Give a number that is 0 or more.')
}

/** The time in milliseconds; now, if none is given. */
export function timeOf(at: Date | undefined): number {
  const time = at === undefined ? Date.now() : Object.prototype.toString.call(at) === '[object Date]' ? +at : Number.NaN
  if (Number.isNaN(time))
    throw invalidArgument('The time is not a valid Date.', 'Pass a Date, or leave it out for now.')
  return time
}

export const DAY = 86_400_000
/** A peer whose clock is a little behind should still accept a new certificate or list. */
export const BACKDATING = 5 * 60_000

/** A copy of the options, and of the lists and bytes among them, which the caller may change while we wait. */
export function copyOptions<T extends object>(options: T): T {
  const copy = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(copy) : isBytes(value) ? new Uint8Array(toBytes(value, 'An option')) : value
  return Object.fromEntries(Object.entries(options ?? {}).map(([name, value]) => [name, copy(value)])) as T
}

const isBytes = (value: unknown): value is Uint8Array => ArrayBuffer.isView(value) || value instanceof ArrayBuffer
