import { invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { DAY } from '@eraf/x509/internal'
import { groupBy } from '../collections.js'
import { scanDevices } from '../record/certificates.js'
import { recordedDays } from '../record/clock.js'
import { certificateFact, type Entry, keyFact, lineId, nameFact, oldestFirst } from '../record/entries.js'
import { readUnverified } from '../record/facts.js'
import { pruneInvitations } from '../record/invitations.js'
import { type ListSummary, listFacts } from '../record/lists.js'
import { allRevoked, entryId, type RevokedSet } from '../record/revoked-set.js'
import type { Facts } from '../record/store.js'
import type { Context } from './context.js'

/** What `prune` drops. It keeps every revocation, every banned or replaced key, and the newest certificate of each line. */
export interface PruneOptions {
  /** Drops certificates that expired more than this many days ago. Default: 90. */
  olderThanDays?: number | undefined
  /** Only counts. */
  dryRun?: boolean | undefined
}

export async function prune({ facts, ca }: Context, options: PruneOptions = {}): Promise<number> {
  checkOptions(options, ['olderThanDays', 'dryRun'])
  const { olderThanDays = 90, dryRun = false } = options
  if (!(typeof olderThanDays === 'number' && olderThanDays >= 0)) {
    throw invalidArgument('The number of days is not valid.', 'Give 0 or more.')
  }
  const before = Date.now() - olderThanDays * DAY
  const revoked = await allRevoked(facts)
  // A pruned certificate no longer links one line to another, so the revocations that follow from it are stored first.
  if (!dryRun) await facts.add(revoked.derived)

  let count = 0
  const isOld = (entry: Entry): boolean =>
    Math.max(entry.notAfter, revoked.certificates.get(entryId(entry))?.at ?? 0) < before
  for await (const entries of scanDevices(facts)) {
    const lines = [...groupBy(oldestFirst(entries), lineId).values()]
    const dropped = lines.flatMap((line) => line.filter((entry) => entry.id !== line.at(-1)?.id && isOld(entry)))
    count += dropped.length
    if (!dryRun) await drop(facts, new Set(dropped), entries, revoked)
  }
  if (dryRun) return count

  await pruneInvitations(facts, before)
  const [lists, days] = [(await listFacts(facts, ca)).slice(1), (await recordedDays(facts)).slice(1)]
  await facts.remove(lists.filter((fact) => (readUnverified<ListSummary>(fact).data?.thisUpdate ?? 0) < before))
  await facts.remove(days.filter(({ id }) => Date.parse(id) < before))
  return count
}

async function drop(facts: Facts, dropped: Set<Entry>, all: Entry[], revoked: RevokedSet): Promise<void> {
  const useId = (entry: Entry): string => `${entry.key} ${lineId(entry)}`
  const keptUses = new Set(all.filter((entry) => !dropped.has(entry)).map(useId))
  const unused = [...dropped].filter((entry) => !keptUses.has(useId(entry)) && !revoked.lines.has(lineId(entry)))
  const ids = [...dropped].map(({ id }) => id)
  await facts.remove([
    ...(await facts.find('terms', ids)),
    // The fact that names a key's successor stays, or whoever kept that key could have it certified again.
    ...unused.map((entry) => keyFact(entry)),
    ...[...dropped].flatMap((entry) => [certificateFact(entry), nameFact(entry)]),
  ])
}
