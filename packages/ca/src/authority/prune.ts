import { checkOptions } from '@eraf/core/utils'
import { DAY } from '../days.js'
import { invalidArgument } from '../errors.js'
import { groupBy } from '../groups.js'
import { pruneInvitations } from '../invitations/facts.js'
import { type ListNote, listFacts } from '../lists/list-facts.js'
import { byAge, certificateFact, type Entry, keyFact, lineId, nameFact, scanDevices } from '../record/certificates.js'
import { daysSeen } from '../record/clock.js'
import { type Coverage, coverageOf, entryId } from '../record/coverage.js'
import { claimOf } from '../record/signed.js'
import type { Fact, Facts } from '../record/store.js'
import type { Context } from './context.js'

/** What `prune` drops. It keeps every revocation, every banned or replaced key, and the newest certificate of each line. */
export interface PruneOptions {
  /** Drops certificates that expired more than this many days ago. Default: 90. */
  olderThanDays?: number | undefined
  /** Only counts. */
  dryRun?: boolean | undefined
}

export async function prune({ facts, issuer }: Context, options: PruneOptions = {}): Promise<number> {
  checkOptions(options, ['olderThanDays', 'dryRun'])
  const { olderThanDays = 90, dryRun = false } = options
  if (!(typeof olderThanDays === 'number' && olderThanDays >= 0)) {
    throw invalidArgument('The number of days is not valid.', 'Give 0 or more.')
  }
  const before = Date.now() - olderThanDays * DAY
  const coverage = await coverageOf(facts)
  // A pruned certificate no longer leads from one line to another, so what it led to is noted first.
  if (!dryRun) await facts.add(coverage.derived)

  let count = 0
  for await (const entries of scanDevices(facts)) {
    const dropped = [...groupBy(entries, lineId).values()].flatMap((line) => droppable(line, coverage, before))
    count += dropped.length
    if (!dryRun) await facts.remove(await factsOnlyFor(facts, new Set(dropped), entries, coverage))
  }
  if (dryRun) return count
  await pruneInvitations(facts, before)
  const lists = (await listFacts(facts, issuer.certificate)).slice(1)
  const days = (await daysSeen(facts)).sort((a, b) => (a.id < b.id ? 1 : -1)).slice(1)
  await facts.remove([
    ...lists.filter((fact) => (claimOf<ListNote>(fact).data?.thisUpdate ?? 0) < before),
    ...days.filter(({ id }) => Date.parse(id) < before),
  ])
  return count
}

function droppable(line: Entry[], coverage: Coverage, before: number): Entry[] {
  const newest = line.sort(byAge).at(-1)
  const isOld = (entry: Entry): boolean =>
    Math.max(entry.notAfter, coverage.certificates.get(entryId(entry))?.at ?? 0) < before
  return line.filter((entry) => entry.id !== newest?.id && isOld(entry))
}

async function factsOnlyFor(facts: Facts, dropped: Set<Entry>, entries: Entry[], coverage: Coverage): Promise<Fact[]> {
  const useId = (use: { key: string; device: string; line: string }): string => `${use.key} ${lineId(use)}`
  const kept = new Set(entries.filter((entry) => !dropped.has(entry)).map(useId))
  const unused = [...dropped].filter((entry) => !kept.has(useId(entry)) && !coverage.lines.has(lineId(entry)))
  return [
    ...(await facts.find(
      'terms',
      [...dropped].map(({ id }) => id),
    )),
    // The fact that names a key's successor stays, or whoever kept that key could have it certified again.
    ...unused.map((entry) => keyFact(entry)),
    ...[...dropped].flatMap((entry) => [certificateFact(entry), nameFact(entry)]),
  ]
}
