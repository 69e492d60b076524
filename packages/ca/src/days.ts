import { checkLifetime, isLifetime } from '@eraf/x509/internal'

const PER_DAY: Record<string, number> = { '': 1, d: 1, h: 24, m: 24 * 60, s: 24 * 60 * 60 }

/** The days in `90`, `0.5`, `0,5` or `12h`. Not in `1,000` or `1.000`, which are one day in some countries. */
export function parseDays(text: string): number | undefined {
  const [, number, unit = ''] = /^(?![1-9]\d*[.,]\d{3}(?!\d))(\d*[.,]?\d+) ?([dhms]?)$/.exec(text) ?? []
  const days = Number(number?.replace(',', '.')) / (PER_DAY[unit] as number)
  return isLifetime(days) ? days : undefined
}

/** Checks a lifetime, if one is given. */
export function checkDays(days: number | undefined): void {
  if (days !== undefined) checkLifetime(days)
}

/** As in `2031-05-04T10:00:00Z`. */
export const formatTime = (time: Date | number): string => `${new Date(time).toISOString().slice(0, 19)}Z`

/** As in `2031-05-04`, in UTC. */
export const formatDate = (time: Date | number): string => formatTime(time).slice(0, 10)
