// A CA's list is derived from the record each time, so a list that is lost or older loses nothing.
import { type Certificate, type ListEntry, type RevocationList, signList } from '@eraf/x509'
import { type Context, checkUsable, withLock } from '../authority/context.js'
import { isIssuedBy, takeRevocations } from '../authority/take-in.js'
import { DAY } from '../days.js'
import { isAhead } from '../record/clock.js'
import { type Coverage, coverageOf, revokingFacts } from '../record/coverage.js'
import { hashKey } from '../record/facts.js'
import type { Cause } from '../record/revocations.js'
import { authorityId } from '../record/signed.js'
import { isKnownList, type ListNote, latestList, listFact, noteOf, settingsOf } from './list-facts.js'

const DEFAULT_DAYS = 30
/** A peer whose clock is a little behind should still accept a new list. */
const BACKDATING_MS = 5 * 60_000
/** Without a new revocation, only a merge can add to a list. That is looked for this often. */
const RECHECK_MS = 60_000

export const withListLock = <T>(context: Context, work: (locked: Context) => Promise<T>): Promise<T> =>
  withLock(context, `list ${context.id}`, work)

/** What the next list must hold. A certificate leaves once a list has carried it past its expiry. */
export async function listEntries(
  ca: Certificate,
  coverage: Coverage,
  latest: ListNote | undefined,
): Promise<ListEntry[]> {
  const id = authorityId(ca)
  const entries = new Map<string, ListEntry>()
  const add = (serialNumber: string, { at, reason }: Cause): unknown =>
    entries.set(serialNumber, { serialNumber, revokedAt: new Date(Math.min(at, Date.now())), reason })
  const carriedUntil = Math.min(latest?.madeAt ?? 0, Date.now())
  for (const each of coverage.serials) if (each.issuer === id) add(each.serial, each)
  for (const covered of coverage.certificates.values()) {
    const { entry, at } = covered
    if (Math.max(entry.notAfter, at) >= carriedUntil && (await isIssuedBy(entry, ca, id))) add(entry.serial, covered)
  }
  return [...entries.values()]
}

/** Whether a list can stay: it has every entry, and half of its life is left. */
export function isFresh(list: RevocationList, entries: readonly ListEntry[]): boolean {
  const { thisUpdate, nextUpdate } = list
  if (!nextUpdate || isAhead(thisUpdate)) return false
  // The number of a list of ours is the time when it was made. Its own date is early.
  const start = Math.min(+thisUpdate + BACKDATING_MS, Math.max(+thisUpdate, Number(list.number ?? 0)))
  return Date.now() < (start + +nextUpdate) / 2 && entries.every(({ serialNumber }) => list.has(serialNumber))
}

/** Takes a list of this CA into the record, unless it has been there before. Returns how many entries were new. */
export async function meetList({ facts, issuer, clock }: Context, list: RevocationList): Promise<number> {
  if (await isKnownList(facts, issuer.certificate, list)) return 0
  clock.checkSeen(list.thisUpdate, 'the list is')
  const count = await takeRevocations(facts, issuer.certificate, list.entries())
  await facts.add([await listFact(issuer, noteOf(list))])
  return count
}

/** The entries of the next list, which include those of `present`, even if the record has lost one. */
export async function nextEntries(
  { facts, issuer }: Context,
  present: readonly RevocationList[] = [],
): Promise<ListEntry[]> {
  const ca = issuer.certificate
  const latest = await latestList(facts, ca)
  let coverage = await coverageOf(facts)
  let entries = await listEntries(ca, coverage, latest)
  const serials = new Set(entries.map(({ serialNumber }) => serialNumber))
  const others: ListEntry[] = []
  for (const list of present)
    for (const entry of list.entries()) if (!serials.has(entry.serialNumber)) others.push(entry)
  if (others.length > 0 && (await takeRevocations(facts, ca, others)) > 0) {
    coverage = await coverageOf(facts)
    entries = await listEntries(ca, coverage, latest)
  }
  await facts.add(coverage.derived)
  return entries
}

/** Call it under the list's lock. `madeAt` is from before the entries were read. */
export async function signNextList(
  { facts, issuer, clock }: Context,
  { entries, madeAt, like }: { entries: ListEntry[]; madeAt: number; like?: RevocationList | undefined },
): Promise<RevocationList> {
  const latest = await latestList(facts, issuer.certificate)
  const now = Date.now()
  const above = BigInt(latest?.number ?? 0) + 1n
  const days = (await settingsOf(facts, issuer.certificate)).find((each) => each.days)?.days ?? lifetimeOf(latest)
  // Of two lists, OpenSSL takes the one with the later date.
  const thisUpdate = new Date(Math.min(now, Math.max(now - BACKDATING_MS, (latest?.thisUpdate ?? 0) + 1000)))
  const list = await signList(issuer, { entries, number: above > now ? above : BigInt(now), days, thisUpdate, like })
  await facts.add([await listFact(issuer, { ...noteOf(list), madeAt })])
  await clock.note(facts)
  return list
}

/** In whole ten minutes, which leaves out the backdating. */
function lifetimeOf({ thisUpdate, nextUpdate }: Partial<ListNote> = {}): number {
  if (thisUpdate === undefined || nextUpdate === undefined) return DEFAULT_DAYS
  const step = 2 * BACKDATING_MS
  return Math.min((Math.max(Math.floor((nextUpdate - thisUpdate + 60_000) / step), 1) * step) / DAY, 36_500)
}

/** The current list. It is signed anew only if the last one lacks something, or is past half its life. */
export async function currentList(context: Context): Promise<RevocationList> {
  const { memory, facts } = context
  await checkUsable(context)
  const revocations = hashKey(
    (await revokingFacts(facts))
      .map(({ key, id }) => key + id)
      .sort()
      .join(),
  )
  const last = memory.list
  const isRecent = last?.revocations === revocations && Math.abs(Date.now() - last.checkedAt) < RECHECK_MS
  if (isRecent && isFresh(last.list, [])) return last.list
  return withListLock(context, async (locked) => {
    const madeAt = Date.now()
    const entries = await nextEntries(locked)
    const known = memory.list?.list
    const list = known && isFresh(known, entries) ? known : await signNextList(locked, { entries, madeAt })
    memory.list = { list, revocations, checkedAt: madeAt }
    return list
  })
}
