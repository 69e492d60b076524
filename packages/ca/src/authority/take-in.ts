// Takes in certificates and revocations that were made without the record.
import type { Certificate, ListEntry } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509'
import { groupBy, inGroups } from '../groups.js'
import {
  certificateOf,
  type Entry,
  entriesOfDevices,
  entriesWithSerials,
  entryFor,
  factsOf,
  keyFact,
  madeAt,
  usesOfKeys,
} from '../record/certificates.js'
import {
  coversByName,
  coversLine,
  revocationOf,
  revocationsOfDevices,
  revokedSerials,
  serialFacts,
} from '../record/revocations.js'
import { authorityId } from '../record/signed.js'
import type { Fact, Facts } from '../record/store.js'

const DEVICES_IN_A_ROUND = 2000

/** Whether the CA issued it. An entry that another CA took in does not say. */
export async function isIssuedBy(entry: Entry, ca: Certificate, id = authorityId(ca)): Promise<boolean> {
  return entry.issuer === undefined ? isSignedBy(certificateOf(entry), ca) : entry.issuer === id
}

/** Stores what `ca` has revoked, and returns how many entries were new. */
export async function takeRevocations(facts: Facts, ca: Certificate, listed: Iterable<ListEntry>): Promise<number> {
  const issuer = authorityId(ca)
  const all = [...listed]
  const serials = all.map(({ serialNumber }) => serialNumber)
  const recorded = await entriesWithSerials(facts, serials)
  const revocations = groupBy(
    await revocationsOfDevices(
      facts,
      recorded.map(({ device }) => device),
    ),
    ({ device }) => device,
  )
  const entries = groupBy(recorded, ({ serial }) => serial)
  const seen = new Set((await revokedSerials(facts, issuer, serials)).map(({ serial }) => serial))
  const [named, unknown]: [Fact[], ListEntry[]] = [[], []]
  for (const each of all) {
    const cause = { at: +each.revokedAt, reason: each.reason ?? 'unspecified' }
    let isKnown = false
    for (const entry of entries.get(each.serialNumber) ?? []) {
      if (!(await isIssuedBy(entry, ca, issuer))) continue
      isKnown = true
      // An adopted list may give no reason for an entry that the record holds as superseded, with the same date.
      const isSame = (one: { at: number }): boolean =>
        cause.reason === 'superseded' || (cause.reason === 'unspecified' && one.at === cause.at)
      const isCovered = revocations
        .get(entry.device)
        ?.some((one) => coversLine(one, entry) || (isSame(one) && one.certificates.includes(entry.id)))
      if (!isCovered) named.push(revocationOf(entry, cause))
    }
    if (!isKnown && !seen.has(each.serialNumber)) unknown.push(each)
    seen.add(each.serialNumber)
  }
  await facts.add([...named, ...serialFacts(issuer, unknown)])
  return named.length + unknown.length
}

/** One key of a device, with its certificates. */
interface KeyHistory {
  key: string
  subject: string
  added: Entry[]
  /** Its line, once that is known. */
  line: string | undefined
  /** Its own line, if only other CAs certified it. A revocation by them, seen later, must not take a replacement along. */
  apart: string | undefined
  first: number
  last: number
  /** Decides between two keys from the same second. What was recorded already comes after all that is added. */
  rank: number
  isRevoked: boolean
  isReplaced: boolean
}

/** Stores the certificates that are new, and returns how many. Take in the revocations of `ca` first. */
export async function takeCertificates(
  facts: Facts,
  ca: Certificate,
  certificates: Iterable<Certificate>,
): Promise<number> {
  const issuer = authorityId(ca)
  const found = new Map<string, Entry>()
  for (const certificate of certificates) {
    // A root is revoked by nobody.
    if (await isSignedBy(certificate, certificate)) continue
    const entry = entryFor(certificate, { issuer: (await isSignedBy(certificate, ca)) ? issuer : undefined })
    found.set(entry.id, entry)
  }
  let count = 0
  for (const devices of inGroups(
    groupBy(found.values(), ({ device }) => device),
    DEVICES_IN_A_ROUND,
  )) {
    count += await takeDevices(facts, issuer, new Map(devices))
  }
  return count
}

async function takeDevices(facts: Facts, issuer: string, found: Map<string, Entry[]>): Promise<number> {
  const devices = [...found.keys()]
  const recorded = await entriesOfDevices(facts, devices)
  const known = groupBy(recorded, ({ id }) => id)
  // What another CA took in is taken again by its own, which knows whether it is revoked.
  const isNew = ({ id, issuer }: Entry): boolean => !known.get(id)?.some((entry) => entry.issuer || !issuer)
  const added = new Set([...found.values()].flat().filter(isNew))
  const all = [...recorded, ...added]
  const ranks = new Map([...added, ...recorded].map((entry, rank) => [entry, rank]))
  const revocations = groupBy(await revocationsOfDevices(facts, devices), ({ device }) => device)
  const uses = groupBy(
    await usesOfKeys(
      facts,
      all.map(({ key }) => key),
    ),
    ({ key }) => key,
  )
  const listed = await revokedSerials(
    facts,
    issuer,
    all.map(({ serial }) => serial),
  )
  const causes = new Map(listed.map((each) => [each.serial, each]))
  const causeOf = (entry: Entry) => (entry.issuer === issuer ? causes.get(entry.serial) : undefined)

  function historyOf(entries: Entry[]): KeyHistory {
    const [{ key, device }] = entries as [Entry]
    const ownUses = uses.get(key)?.filter((use) => use.device === device) ?? []
    const isRevoked = (entry: Entry): boolean =>
      (causeOf(entry)?.reason ?? 'superseded') !== 'superseded' ||
      (revocations.get(device) ?? []).some(
        (each) => coversByName(each, entry) || ownUses.some((use) => coversLine(each, use)),
      )
    const starts = entries.map(madeAt)
    return {
      key,
      subject: certificateOf(entries[0] as Entry).subject,
      added: entries.filter((entry) => added.has(entry)),
      line:
        entries.find((entry) => entry.issuer && !added.has(entry))?.line ??
        (entries.some((entry) => !added.has(entry)) ? undefined : ownUses[0]?.line),
      apart: entries.some((entry) => entry.issuer) ? undefined : (ownUses[0]?.line ?? entries[0]?.id),
      first: Math.min(...starts),
      last: Math.max(...starts),
      rank: Math.max(...entries.map((entry) => ranks.get(entry) ?? 0)),
      isRevoked: entries.some(isRevoked),
      isReplaced: ownUses.some(({ replacedBy }) => replacedBy),
    }
  }

  const written: Fact[] = []
  for (const [device, entries] of groupBy(all, (entry) => entry.device)) {
    if (!entries.some((entry) => added.has(entry))) continue
    const histories = [...groupBy(entries, ({ key }) => key).values()].map(historyOf)
    for (const ofSubject of groupBy(histories, ({ subject }) => subject).values()) joinLines(ofSubject)
    written.push(...replacements(device, histories))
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
 * Nobody noted which certificate renewed which. So a device's later key counts as the successor of its earlier one,
 * unless that one is revoked: then the later key replaced the device, and starts a line of its own.
 */
function joinLines(histories: KeyHistory[]): void {
  const runs: KeyHistory[][] = [[]]
  for (const history of histories.sort((a, b) => a.first - b.first || Number(b.isRevoked) - Number(a.isRevoked))) {
    runs.at(-1)?.push(history)
    if (history.isRevoked) runs.push([])
  }
  for (const run of runs) {
    let line =
      run.find((history) => history.line)?.line ?? run.find(({ apart }) => !apart)?.added[0]?.id ?? run[0]?.apart
    for (const history of run) {
      history.line ??= line
      line = history.line
    }
  }
}

const lineOf = ({ apart, line }: KeyHistory): string => (apart ?? line) as string

/** In each line that has grown, the key that was certified last is the current one. */
function replacements(device: string, histories: KeyHistory[]): Fact[] {
  return [...groupBy(histories, ({ line }) => line as string).values()].flatMap((keys) => {
    if (keys.every(({ added }) => added.length === 0)) return []
    const [current, ...earlier] = keys
      .filter(({ isReplaced }) => !isReplaced)
      .sort((a, b) => b.last - a.last || b.rank - a.rank)
    return earlier.map((history) => keyFact({ key: history.key, device, line: lineOf(history) }, current?.key))
  })
}
