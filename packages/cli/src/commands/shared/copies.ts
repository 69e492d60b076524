// An imported Secret's DB_PASSWORD is kept under that name and as the password too, and a service may read either.

import { type Container, ErafError, FIELDS } from '@eraf/core'
import { hyphenated } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { sameCommandWith } from '../../io/report.js'

/** Refuses a change to only one of two fields that hold the same value, since the old value would still be handed out. */
export async function refuseStaleCopy(before: Container, after: Container, mentioned?: string[]): Promise<void> {
  // Most containers have no two equal values, so they need not load the package that finds copies.
  const values = FIELDS.filter((field) => before.has(field)).map((field) => before.get(field))
  if (![...before.named.values()].some((named) => values.some((value) => equalBytes(value, named)))) return
  const { findCopies } = await import('@eraf/config-files')

  const isSame = (a?: Uint8Array, b?: Uint8Array): boolean => Boolean(a && b && equalBytes(a, b))
  const isUntouched = (name: string): boolean =>
    !mentioned?.includes(name) && isSame(before.getAny(name), after.getAny(name))
  for (const [name, field] of findCopies(before)) {
    if (isUntouched(name) === isUntouched(field) || isSame(after.getAny(name), after.getAny(field))) continue
    // Removing the copy leaves the value under the name that it came with.
    if (!after.has(field)) continue
    const stale = isUntouched(name) ? name : hyphenated(field)
    const reason = `${name} and ${hyphenated(field)} hold the same value, and ${stale} would keep the old one.`
    const hint = mentioned
      ? `Run ${sameCommandWith(`--unset ${stale}`)}, or give it its value too, with --field ${stale}=F.`
      : `Change ${stale} too, or remove it.`
    throw new ErafError('stale_copy', reason, hint)
  }
}
