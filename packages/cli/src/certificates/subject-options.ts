// What the commands that sign certificates have in common.
import type { AuthorityOptions } from '@eraf/x509'
import { keptText } from '../fields/kept-text.js'
import { type Arguments, checkChoice } from '../interface/arguments.js'
import { UsageError } from '../io/report.js'

const SIGNING_TYPES = ['p256', 'p384', 'p521', 'ed25519', 'secp256k1', 'rsa']
const PER_DAY: Record<string, number> = { '': 1, d: 1, h: 24, m: 24 * 60, s: 24 * 60 * 60 }

export const LIFETIMES = 'a number above 0 and up to 36500, or hours or minutes as in 12h or 30m'

/** The days in `90`, `0.5`, `0,5` or `12h`. Not in `1,000` or `1.000`, which are one day in some countries. */
export function parseDays(text: string): number | undefined {
  const [, number, unit = ''] = /^(?![1-9]\d*[.,]\d{3}(?!\d))(\d*[.,]?\d+) ?([dhms]?)$/.exec(text) ?? []
  const days = Number(number?.replace(',', '.')) / (PER_DAY[unit] as number)
  return days > 0 && days <= 36_500 ? days : undefined
}

export const nameOption = (args: Arguments): string => keptText(args, 'name') ?? args.required('name')

export function daysOption(args: Arguments): number | undefined {
  const text = args.text('days')
  const days = text === undefined ? undefined : parseDays(text)
  if (text !== undefined && days === undefined) throw new UsageError(`--days takes ${LIFETIMES}.`)
  return days
}

export function certificateOptions(args: Arguments): Pick<AuthorityOptions, 'type' | 'days' | 'crlUrl'> {
  const type = args.text('type')
  if (type !== undefined) checkChoice('type of key for a certificate', type, SIGNING_TYPES)
  return { type, days: daysOption(args), crlUrl: args.text('crl-url') }
}
