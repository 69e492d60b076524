// A Kubernetes Secret's DB_PASSWORD is imported under its own name, and as the password too.
import { type Container, ErafError, FIELDS } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { kebab } from '../../frame/command.js'
import { sameCommandWith } from '../../io/report.js'

/** Refuses a change to only one of two such fields, since the old value would still be handed out. */
export async function refuseStaleCopy(before: Container, after: Container, mentioned?: string[]): Promise<void> {
  const isUntouched = (name: string): boolean => {
    const [old, next] = [before.getAny(name), after.getAny(name)]
    return !mentioned?.includes(name) && old !== undefined && next !== undefined && equalBytes(old, next)
  }
  const own = FIELDS.filter((field) => before.has(field)).map((field) => before.get(field))
  const mayHaveCopies = [...before.named.values()].some((value) => own.some((each) => equalBytes(each, value)))
  if (!mayHaveCopies) return

  for (const [name, field] of (await import('@eraf/config-files')).findCopies(before)) {
    const [value, other] = [after.getAny(name), after.getAny(field)]
    if (isUntouched(name) === isUntouched(field) || (value && other && equalBytes(value, other))) continue
    // Removing the copy leaves the value under the name that it came with.
    if (!other) continue
    const stale = isUntouched(name) ? name : kebab(field)
    throw new ErafError(
      'stale_copy',
      `${name} and ${kebab(field)} hold the same value, and ${stale} would keep the old one.`,
      mentioned
        ? `Run ${sameCommandWith(`--unset ${stale}`)}, or give it its value too, with --field ${stale}=F.`
        : `Change ${stale} too, or remove it.`,
    )
  }
}
