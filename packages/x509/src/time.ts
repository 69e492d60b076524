// Times are milliseconds since 1970.
import { invalidArgument } from '@eraf/core/internal'
import { MAX_DAYS } from './limits.js'

/** In milliseconds. */
export const DAY = 86_400_000
/** A peer whose clock is a little behind should still accept a new certificate or list. */
export const BACKDATING = 5 * 60_000

export const formatTime = (time: number): string => new Date(time).toISOString().replace('.000', '')

/** The given time, or now. */
export function timeOf(at: Date | undefined): number {
  if (at === undefined) return Date.now()
  if (Object.prototype.toString.call(at) === '[object Date]' && !Number.isNaN(+at)) return +at
  throw invalidArgument('The time is not a valid Date.', 'Pass a Date, or leave it out for now.')
}

export function checkDays(days: number): void {
  if (Number.isFinite(days) && days >= 0) return
  throw invalidArgument('The number of days is not valid.', 'Give a number that is 0 or more.')
}

/** Whether a certificate or list can be valid for this many days. */
export const isLifetime = (days: unknown): boolean => typeof days === 'number' && days > 0 && days <= MAX_DAYS

/** Refuses any other number of days. */
export function checkLifetime(days: number): void {
  if (isLifetime(days)) return
  throw invalidArgument('The number of days is not valid.', 'Give a number above 0 and up to 36,500.')
}

/** The dates of a certificate or list that is signed now. */
export function validityOf(days: number): { notBefore: number; notAfter: number } {
  checkLifetime(days)
  const now = Date.now()
  return { notBefore: now - BACKDATING, notAfter: now + Math.max(Math.round(days * DAY), 2000) }
}
