// Everything that is revoked: the certificates that revocations name, all that share a key with those, and their lines.
// It is computed afresh each time, so it includes renewals that were merged in from another clone.
import { groupBy, inBatches } from '../collections.js'
import { entriesBySerial, entriesOfDevices, entriesOfLines, usesOfKeys } from './certificates.js'
import { type Entry, type Line, lineId } from './entries.js'
import { sha256Hex } from './ids.js'
import {
  type Cause,
  coversByName,
  type RevokedSerial,
  readRevocation,
  readSerials,
  revocationFact,
  revocationOf,
} from './revocations.js'
import type { Fact, Facts } from './store.js'

const SERIALS_IN_A_BATCH = 20_000

export interface RevokedSet {
  /** By `entryId`. */
  certificates: Map<string, Cause & { entry: Entry }>
  /** By `lineId`. */
  lines: Set<string>
  /** Revoked serial numbers whose certificates the record lacks. */
  serials: RevokedSerial[]
  /** Revocations for what was found only through a key or a serial number. Once stored, `lookUp` sees them too. */
  derived: Fact[]
}

/** It includes all that a list takes from an entry, so that a forged entry cannot displace the real one. */
export const entryId = ({ id, serial, issuer, notAfter }: Entry): string => `${id} ${serial} ${issuer} ${notAfter}`

/** Changes whenever a fact that revokes something is added or removed. It costs far less than `allRevoked`. */
export async function revocationsDigest(facts: Facts): Promise<string> {
  const names: string[] = []
  for (const kind of ['revocations', 'serials']) for await (const { key, id } of facts.scan(kind)) names.push(key + id)
  return sha256Hex(names.sort().join())
}

export async function allRevoked(facts: Facts): Promise<RevokedSet> {
  const [revocations, listed]: [Fact[], RevokedSerial[]] = [[], []]
  for await (const fact of facts.scan('revocations')) revocations.push(fact)
  for await (const fact of facts.scan('serials')) for (const each of readSerials(fact)) listed.push(each)

  // The certificate of a revoked serial number may have been imported since.
  const [serials, derived]: [RevokedSerial[], Fact[]] = [[], []]
  for (const batch of inBatches(listed, SERIALS_IN_A_BATCH)) {
    const numbers = batch.map(({ serial }) => serial)
    const entries = await entriesBySerial(facts, numbers)
    for (const each of batch) {
      const own = entries.get(each.serial)?.filter(({ issuer }) => issuer === each.issuer) ?? []
      if (own.length === 0) serials.push(each)
      for (const entry of own) derived.push(revocationOf(entry, each))
    }
  }
  const revoked = await revokedBy(facts, [...revocations, ...derived])
  return { ...revoked, serials, derived: [...derived, ...revoked.derived] }
}

/** What these facts of the kind `revocations` revoke. */
export async function revokedBy(facts: Facts, revocationFacts: readonly Fact[]): Promise<RevokedSet> {
  const revocations = revocationFacts.map(readRevocation).sort((a, b) => a.at - b.at)
  const revoked: RevokedSet = { certificates: new Map(), lines: new Set(), serials: [], derived: [] }
  /** Revoked lines whose certificates and keys have not been followed yet. */
  const queue: (Line & Cause)[] = []

  function addLine({ device, line }: Line, { at, reason }: Cause, { isDerived = true } = {}): void {
    if (revoked.lines.has(lineId({ device, line }))) return
    revoked.lines.add(lineId({ device, line }))
    queue.push({ device, line, at, reason })
    if (isDerived) revoked.derived.push(revocationFact(device, { at, reason }, { lines: [line] }))
  }
  function addCertificate(entry: Entry, { at, reason }: Cause): void {
    revoked.certificates.set(entryId(entry), { entry, at, reason })
  }

  for (const each of revocations) {
    for (const line of each.lines) addLine({ device: each.device, line }, each, { isDerived: false })
  }
  const needEntries = revocations.filter((each) => each.wholeName || each.certificates.length > 0)
  const byDevice = groupBy(needEntries, ({ device }) => device)
  for (const entry of await entriesOfDevices(facts, [...byDevice.keys()])) {
    for (const each of byDevice.get(entry.device) ?? []) {
      const isSuperseded = each.certificates.includes(entry.id)
      if (coversByName(each, entry)) addLine(entry, each)
      else if (isSuperseded && !revoked.certificates.has(entryId(entry))) addCertificate(entry, each)
    }
  }

  while (queue.length > 0) {
    const causeOfLine = new Map(queue.map((each) => [lineId(each), each]))
    const causeOfKey = new Map<string, Cause>()
    const entries = await entriesOfLines(facts, queue.splice(0))
    for (const entry of entries) {
      const cause = causeOfLine.get(lineId(entry)) as Cause
      addCertificate(entry, cause)
      causeOfKey.set(entry.key, cause)
    }
    for (const use of await usesOfKeys(facts, entries)) addLine(use, causeOfKey.get(use.key) as Cause)
  }
  return revoked
}
