// Imports certificates and revocations that were made without the record.
import type { Certificate, ListEntry } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { filterAsync, groupBy, inBatches } from '../collections.js'
import { entriesBySerial, entriesOfDevices, usesOfKeys } from './certificates.js'
import { certificateOf, type Entry, entryFor, factsOf, isIssuedBy, type KeyUse, keyFact, madeAt } from './entries.js'
import { authorityId, serialId } from './ids.js'
import {
  type Cause,
  coversByName,
  coversLine,
  type Revocation,
  revocationOf,
  revocationsOfDevices,
  revokedSerials,
  serialFacts,
} from './revocations.js'
import type { Fact, Facts } from './store.js'

const DEVICES_IN_A_BATCH = 2000

/** Stores what `ca` has revoked, and returns how many entries were new. */
export async function importRevocations(facts: Facts, ca: Certificate, listed: Iterable<ListEntry>): Promise<number> {
  const issuer = authorityId(ca)
  const all = [...listed]
  const serials = all.map(({ serialNumber }) => serialNumber)
  const entries = await entriesBySerial(facts, serials)
  const recorded = await filterAsync([...entries.values()].flat(), (each) => isIssuedBy(each, ca, issuer))
  const own = new Set(recorded)
  const revocations = groupBy(await revocationsOfDevices(facts, recorded), ({ device }) => device)
  const seen = new Set((await revokedSerials(facts, issuer, serials)).map(({ serial }) => serial))

  const [named, unknown]: [Fact[], (Cause & { serial: string })[]] = [[], []]
  for (const { serialNumber: serial, revokedAt, reason = 'unspecified' } of all) {
    const cause = { at: +revokedAt, reason }
    const known = entries.get(serial)?.filter((entry) => own.has(entry)) ?? []
    for (const entry of known) {
      const isStored = revocations.get(entry.device)?.some((each) => alreadyRevokes(each, entry, cause))
      if (!isStored) named.push(revocationOf(entry, cause))
    }
    if (known.length === 0 && !seen.has(serial)) unknown.push({ serial, ...cause })
    seen.add(serial)
  }
  await facts.add([...named, ...serialFacts(issuer, unknown)])
  return named.length + unknown.length
}

function alreadyRevokes(stored: Revocation, entry: Entry, { at, reason }: Cause): boolean {
  // An adopted list may give no reason for an entry that the record holds as superseded, with the same date.
  const isSuperseded = reason === 'superseded' || (reason === 'unspecified' && stored.at === at)
  return coversLine(stored, entry) || (isSuperseded && stored.certificates.includes(entry.id))
}

/**
 * Stores the certificates that are new, and returns how many. Import the revocations of `ca` first. Pass all at once,
 * since their dates tell which key is current; of two from the same second, the later in the list counts as newer.
 */
export async function importCertificates(facts: Facts, ca: Certificate, certificates: Certificate[]): Promise<number> {
  const issuer = authorityId(ca)
  const found = new Map<string, Entry>()
  for (const certificate of certificates) {
    // A root cannot be revoked, so it is not recorded.
    if (await isSignedBy(certificate, certificate)) continue
    const entry = entryFor(certificate, { issuer: (await isSignedBy(certificate, ca)) ? issuer : undefined })
    found.set(entry.id, entry)
  }
  let count = 0
  for (const batch of inBatches([...groupBy(found.values(), ({ device }) => device)], DEVICES_IN_A_BATCH)) {
    count += await importDevices(facts, issuer, new Map(batch))
  }
  return count
}

/** One key of a device, with its certificates. */
interface KeyHistory {
  key: string
  subject: string
  /** Those that are new to the record. */
  added: Entry[]
  /** Its line, once that is known. */
  line: string | undefined
  /** A key that only other CAs certified gets its own line, so that their revocations never cover the key after it. */
  separateLine: string | undefined
  firstMade: number
  lastMade: number
  /** Decides between two keys from the same second. A recorded certificate ranks above all that are added. */
  rank: number
  isRevoked: boolean
  isReplaced: boolean
}

async function importDevices(facts: Facts, issuer: string, found: Map<string, Entry[]>): Promise<number> {
  const recorded = await entriesOfDevices(facts, [...found.keys()])
  const known = groupBy(recorded, ({ id }) => id)
  // What another CA imported is imported again by its issuer, which knows whether it is revoked.
  const isNew = ({ id, issuer }: Entry): boolean => !known.get(id)?.some((entry) => entry.issuer || !issuer)
  const added = new Set([...found.values()].flat().filter(isNew))
  const all = [...recorded, ...added]
  const ranks = new Map([...added, ...recorded].map((entry, rank) => [entry, rank]))
  const revocations = groupBy(await revocationsOfDevices(facts, all), ({ device }) => device)
  const useId = ({ device, key }: KeyUse): string => `${device} ${key}`
  const allUses = groupBy(await usesOfKeys(facts, all), useId)
  const serials = all.map(({ serial }) => serial)
  const listed = groupBy(await revokedSerials(facts, issuer, serials), ({ serial }) => serialId(serial))
  const causeOf = (entry: Entry): Cause | undefined =>
    entry.issuer === issuer ? listed.get(entry.serial)?.[0] : undefined

  function historyOf(entries: Entry[]): KeyHistory {
    const first = entries[0] as Entry
    const uses = allUses.get(useId(first)) ?? []
    const stored = entries.filter((entry) => !added.has(entry))
    const isRevoked = (entry: Entry): boolean =>
      (causeOf(entry)?.reason ?? 'superseded') !== 'superseded' ||
      (revocations.get(entry.device) ?? []).some(
        (each) => coversByName(each, entry) || uses.some((use) => coversLine(each, use)),
      )
    return {
      key: first.key,
      subject: certificateOf(first).subject,
      added: entries.filter((entry) => added.has(entry)),
      line: (stored.length > 0 ? stored.find((entry) => entry.issuer) : uses[0])?.line,
      separateLine: entries.some((entry) => entry.issuer) ? undefined : (uses[0]?.line ?? first.id),
      firstMade: Math.min(...entries.map(madeAt)),
      lastMade: Math.max(...entries.map(madeAt)),
      rank: Math.max(...entries.map((entry) => ranks.get(entry) ?? 0)),
      isRevoked: entries.some(isRevoked),
      isReplaced: uses.some(({ replacedBy }) => replacedBy),
    }
  }

  const written: Fact[] = []
  for (const [device, entries] of groupBy(all, (entry) => entry.device)) {
    if (!entries.some((entry) => added.has(entry))) continue
    const histories = [...groupBy(entries, ({ key }) => key).values()].map(historyOf)
    for (const ofSubject of groupBy(histories, ({ subject }) => subject).values()) assignLines(ofSubject)
    written.push(...replacedKeyFacts(device, histories))
    for (const history of histories) {
      for (const entry of history.added.map((each) => ({ ...each, line: lineOf(history) }))) {
        const cause = causeOf(entry)
        written.push(...(cause ? [revocationOf(entry, cause)] : []), ...factsOf(entry))
      }
    }
  }
  await facts.add(written)
  return added.size
}

/**
 * Nothing says which certificate renewed which. So a device's later key counts as a renewal of its earlier one, unless
 * that one is revoked: then the device was replaced, and the later key starts a new line.
 */
function assignLines(histories: KeyHistory[]): void {
  const runs: KeyHistory[][] = [[]]
  histories.sort((a, b) => a.firstMade - b.firstMade || Number(b.isRevoked) - Number(a.isRevoked))
  for (const history of histories) {
    runs.at(-1)?.push(history)
    if (history.isRevoked) runs.push([])
  }
  for (const run of runs) {
    const newLine = run.find(({ separateLine }) => !separateLine)?.added[0]?.id ?? run[0]?.separateLine
    let line = run.find((history) => history.line)?.line ?? newLine
    for (const history of run) {
      history.line ??= line
      line = history.line
    }
  }
}

const lineOf = ({ separateLine, line }: KeyHistory): string => (separateLine ?? line) as string

/** In each line that has grown, the key that was certified last replaces the others. */
function replacedKeyFacts(device: string, histories: KeyHistory[]): Fact[] {
  return [...groupBy(histories, ({ line }) => line as string).values()].flatMap((keys) => {
    if (keys.every(({ added }) => added.length === 0)) return []
    const [current, ...earlier] = keys
      .filter(({ isReplaced }) => !isReplaced)
      .sort((a, b) => b.lastMade - a.lastMade || b.rank - a.rank)
    return earlier.map((history) => keyFact({ key: history.key, device, line: lineOf(history) }, current?.key))
  })
}
