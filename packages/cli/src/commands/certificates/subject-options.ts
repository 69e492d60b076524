// What the commands that sign certificates have in common.
import type { Parser } from '../../frame/command.js'
import { UsageError } from '../../io/report.js'

const PER_DAY: Record<string, number> = { '': 1, d: 1, h: 24, m: 24 * 60, s: 24 * 60 * 60 }

export const LIFETIMES = 'a number above 0 and up to 36500, or hours or minutes as in 12h or 30m'

/** The days in `90`, `0.5`, `0,5` or `12h`. Not in `1,000` or `1.000`, which are one day in some countries. */
export function parseDays(text: string): number | undefined {
  const [, number, unit = ''] = /^(?![1-9]\d*[.,]\d{3}(?!\d))(\d*[.,]?\d+) ?([dhms]?)$/.exec(text) ?? []
  const days = Number(number?.replace(',', '.')) / (PER_DAY[unit] as number)
  return days > 0 && days <= 36_500 ? days : undefined
}

export const lifetime: Parser<number> = (text, flag) => {
  const days = parseDays(text)
  if (days === undefined) throw new UsageError(`${flag} takes ${LIFETIMES}.`)
  return days
}
