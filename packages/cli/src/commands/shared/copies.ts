// An imported Secret's DB_PASSWORD is kept under that name and as the password too, and a service may read either.
import { type Container, ErafError, FIELDS, type Field } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { kebab } from '../../frame/command.js'
import { sameCommandWith } from '../../io/report.js'

/** Each named field that has the same value as a standard field. */
async function copiesIn(container: Container): Promise<[name: string, field: Field][]> {
  // Most containers have no two equal values, so they need not load that package.
  const values = FIELDS.filter((field) => container.has(field)).map((field) => container.get(field))
  const mayHaveCopies = [...container.named.values()].some((named) => values.some((value) => equalBytes(value, named)))
  return mayHaveCopies ? (await import('@eraf/config-files')).findCopies(container) : []
}

/** Refuses a change to only one of two such fields, since the old value would still be handed out. */
export async function refuseStaleCopy(before: Container, after: Container, mentioned?: string[]): Promise<void> {
  const isSame = (a?: Uint8Array, b?: Uint8Array): boolean => Boolean(a && b && equalBytes(a, b))
  const isUntouched = (name: string): boolean =>
    !mentioned?.includes(name) && isSame(before.getAny(name), after.getAny(name))
  for (const [name, field] of await copiesIn(before)) {
    if (isUntouched(name) === isUntouched(field) || isSame(after.getAny(name), after.getAny(field))) continue
    // Removing the copy leaves the value under the name that it came with.
    if (!after.has(field)) continue
    const stale = isUntouched(name) ? name : kebab(field)
    const reason = `${name} and ${kebab(field)} hold the same value, and ${stale} would keep the old one.`
    const hint = mentioned
      ? `Run ${sameCommandWith(`--unset ${stale}`)}, or give it its value too, with --field ${stale}=F.`
      : `Change ${stale} too, or remove it.`
    throw new ErafError('stale_copy', reason, hint)
  }
}
