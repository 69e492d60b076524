// A CA's list is derived from the record each time, so a list that is lost or older loses nothing.
import { type ListEntry, type RevocationList, signList } from '@eraf/x509'
import { DAY, MAX_DAYS } from '@eraf/x509/internal'
import { type Context, checkMaySignList, type Located, withLock } from '../authority/context.js'
import { isInFuture } from '../record/clock.js'
import { isIssuedBy, serialNumberOf } from '../record/entries.js'
import { importRevocations } from '../record/import.js'
import { isKnownList, type ListSummary, latestList, listFact, settingsOf, summaryOf } from '../record/lists.js'
import type { Cause } from '../record/revocations.js'
import { allRevoked, type RevokedSet, revocationsDigest } from '../record/revoked-set.js'

/** The entries of the next list. `madeAt` is from before the record was read. */
export interface Draft {
  entries: ListEntry[]
  madeAt: number
}

const DEFAULT_DAYS = 30
/** A peer whose clock is a little behind should still accept a new list. */
const BACKDATING_MS = 5 * 60_000
/** A merge can add a renewal of a revoked device without adding a revocation. `currentList` looks this often. */
const RECHECK_MS = 60_000

/** What the next list must hold. A certificate is dropped once it has been on a list that was made after its expiry. */
export async function listEntries({ facts, ca, id }: Located, revoked: RevokedSet): Promise<ListEntry[]> {
  const lastMadeAt = Math.min((await latestList(facts, ca))?.madeAt ?? 0, Date.now())
  const causes = new Map<string, Cause>()
  for (const each of revoked.serials) if (each.issuer === id) causes.set(each.serial, each)
  for (const { entry, ...cause } of revoked.certificates.values()) {
    const isNeeded = Math.max(entry.notAfter, cause.at) >= lastMadeAt
    if (isNeeded && (await isIssuedBy(entry, ca, id))) causes.set(serialNumberOf(entry), cause)
  }
  return Array.from(causes, ([serialNumber, { at, reason }]) => {
    return { serialNumber, revokedAt: new Date(Math.min(at, Date.now())), reason }
  })
}

/** Whether a list can stay: it has every entry, and half of its life is left. */
export function isFresh(list: RevocationList, entries: ListEntry[]): boolean {
  const { thisUpdate, nextUpdate } = list
  if (!nextUpdate || isInFuture(thisUpdate)) return false
  // `thisUpdate` is backdated, but the number of our lists is the time when they were made.
  const start = Math.min(+thisUpdate + BACKDATING_MS, Math.max(+thisUpdate, Number(list.number ?? 0)))
  return Date.now() < (start + +nextUpdate) / 2 && entries.every(({ serialNumber }) => list.has(serialNumber))
}

/** Imports a list of this CA, unless the record knows it. Returns how many entries were new. */
export async function importList({ facts, issuer, ca, clock }: Context, list: RevocationList): Promise<number> {
  const summary = summaryOf(list)
  if (await isKnownList(facts, ca, summary)) return 0
  clock.refuseFuture(list.thisUpdate, 'the list is')
  const count = await importRevocations(facts, ca, list.entries())
  await facts.add([await listFact(issuer, summary)])
  return count
}

/** The draft includes the entries of the `published` lists, even if the record has lost one. */
export async function draftList(context: Context, published: readonly RevocationList[] = []): Promise<Draft> {
  const { facts, ca } = context
  const madeAt = Date.now()
  const revoked = await allRevoked(facts)
  const entries = await listEntries(context, revoked)
  const serials = new Set(entries.map(({ serialNumber }) => serialNumber))
  const missing: ListEntry[] = []
  for (const list of published) {
    for (const entry of list.entries()) if (!serials.has(entry.serialNumber)) missing.push(entry)
  }
  if ((await importRevocations(facts, ca, missing)) > 0) return draftList(context)
  await facts.add(revoked.derived)
  return { entries, madeAt }
}

/** Call it under the list's lock. The new list keeps the extensions of `like`. */
export async function signDraft(context: Context, draft: Draft, like?: RevocationList): Promise<RevocationList> {
  const { facts, issuer, ca, clock } = context
  const latest = await latestList(facts, ca)
  const days = (await settingsOf(facts, ca)).find((each) => each.days)?.days ?? lifetimeOf(latest)
  const now = Date.now()
  const following = BigInt(latest?.number ?? 0) + 1n
  const number = following > now ? following : BigInt(now)
  // Of two lists, OpenSSL uses the one with the later date.
  const thisUpdate = new Date(Math.min(now, Math.max(now - BACKDATING_MS, (latest?.thisUpdate ?? 0) + 1000)))
  const list = await signList(issuer, { entries: draft.entries, number, days, thisUpdate, like })
  await facts.add([await listFact(issuer, { ...summaryOf(list), madeAt: draft.madeAt })])
  await clock.noteToday(facts)
  return list
}

/** In days, rounded down to ten minutes, which removes the backdating. */
function lifetimeOf({ thisUpdate, nextUpdate }: Partial<ListSummary> = {}): number {
  if (thisUpdate === undefined || nextUpdate === undefined) return DEFAULT_DAYS
  const step = 2 * BACKDATING_MS
  const steps = Math.max(Math.floor((nextUpdate - thisUpdate + 60_000) / step), 1)
  return Math.min((steps * step) / DAY, MAX_DAYS)
}

/** Anyone may ask a server for its list, so the last one is reused for as long as no revocation has changed. */
export async function currentList(context: Context): Promise<RevocationList> {
  const { cache, facts, id } = context
  await checkMaySignList(context)
  const digest = await revocationsDigest(facts)
  const last = cache.current
  const isRecent = last?.digest === digest && Math.abs(Date.now() - last.checkedAt) < RECHECK_MS
  if (isRecent && isFresh(last.list, [])) return last.list
  return withLock(context, `list ${id}`, async (locked) => {
    const draft = await draftList(locked)
    const known = cache.current?.list
    const list = known && isFresh(known, draft.entries) ? known : await signDraft(locked, draft)
    cache.current = { list, digest, checkedAt: draft.madeAt }
    return list
  })
}
