// All that revocations cover: the certificates that they name, all that share a key with those, and their whole lines.
// It is worked out anew each time, so that it takes in what another clone has renewed.
import { groupBy, inGroups } from '../groups.js'
import {
  type Entry,
  entriesOfDevices,
  entriesOfLines,
  entriesWithSerials,
  type Line,
  lineId,
  usesOfKeys,
} from './certificates.js'
import {
  type Cause,
  coversByName,
  type Revocation,
  type RevokedSerial,
  readRevocation,
  readSerials,
  revocationFact,
  revocationOf,
} from './revocations.js'
import type { Fact, Facts } from './store.js'

const LOOKUPS_IN_A_ROUND = 20_000

export interface Covered extends Cause {
  entry: Entry
}

export interface Coverage {
  /** By `entryId`. */
  certificates: Map<string, Covered>
  /** The IDs of the revoked lines. */
  lines: Set<string>
  /** Revoked serial numbers whose certificates the record lacks. */
  serials: RevokedSerial[]
  /** Revocations of what was reached only through a key or a serial number. Stored, they make that a direct look-up. */
  derived: Fact[]
}

/** All that a list takes from an entry, so that a planted one cannot stand in for the true one. */
export const entryId = ({ id, serial, issuer, notAfter }: Entry): string => `${id} ${serial} ${issuer} ${notAfter}`

/** Every fact that revokes something. */
export async function revokingFacts(facts: Facts): Promise<Fact[]> {
  const found: Fact[] = []
  for (const kind of ['revocations', 'serials']) for await (const fact of facts.scan(kind)) found.push(fact)
  return found
}

/** What these facts cover. Without them, what the whole record's do. */
export async function coverageOf(facts: Facts, revoking?: readonly Fact[]): Promise<Coverage> {
  const all = revoking ?? (await revokingFacts(facts))
  const ofKind = (kind: string): Fact[] => all.filter((fact) => fact.kind === kind)
  const { serials, derived } = await resolveSerials(facts, ofKind('serials').flatMap(readSerials))
  const revocations = [...ofKind('revocations'), ...derived].map(readRevocation).sort((a, b) => a.at - b.at)
  const coverage: Coverage = { certificates: new Map(), lines: new Set(), serials, derived }

  let reached: (Line & Cause)[] = []
  function reach({ device, line }: Line, { at, reason }: Cause, isStored = false): void {
    if (coverage.lines.has(lineId({ device, line }))) return
    coverage.lines.add(lineId({ device, line }))
    reached.push({ device, line, at, reason })
    if (!isStored) derived.push(revocationFact(device, { at, reason }, { lines: [line] }))
  }
  for (const each of revocations) for (const line of each.lines) reach({ device: each.device, line }, each, true)
  for (const { entry, revocation } of await namedOneByOne(facts, revocations)) {
    if (coversByName(revocation, entry)) reach(entry, revocation)
    else if (!coverage.certificates.has(entryId(entry))) cover(coverage, entry, revocation)
  }

  while (reached.length > 0) {
    const causes = new Map(reached.map((each) => [lineId(each), each]))
    const entries = await entriesOfLines(facts, reached)
    reached = []
    const keys = new Map<string, Cause>()
    for (const entry of entries) {
      const cause = causes.get(lineId(entry)) as Cause
      cover(coverage, entry, cause)
      keys.set(entry.key, cause)
    }
    for (const use of await usesOfKeys(facts, [...keys.keys()])) reach(use, keys.get(use.key) as Cause)
  }
  return coverage
}

function cover({ certificates }: Coverage, entry: Entry, { at, reason }: Cause): void {
  certificates.set(entryId(entry), { entry, at, reason })
}

/** The certificates that were superseded, or that the revocation of a name covers without naming their line. */
async function namedOneByOne(facts: Facts, all: Revocation[]): Promise<{ entry: Entry; revocation: Revocation }[]> {
  const revocations = groupBy(
    all.filter((each) => each.wholeName || each.certificates.length > 0),
    ({ device }) => device,
  )
  return (await entriesOfDevices(facts, [...revocations.keys()])).flatMap((entry) =>
    (revocations.get(entry.device) ?? [])
      .filter((each) => each.certificates.includes(entry.id) || coversByName(each, entry))
      .map((revocation) => ({ entry, revocation })),
  )
}

/** The certificate of a revoked serial number may have come into the record since. */
async function resolveSerials(facts: Facts, revoked: RevokedSerial[]): Promise<Pick<Coverage, 'serials' | 'derived'>> {
  const [serials, derived]: [RevokedSerial[], Fact[]] = [[], []]
  for (const group of inGroups(revoked, LOOKUPS_IN_A_ROUND)) {
    const entries = groupBy(
      await entriesWithSerials(
        facts,
        group.map(({ serial }) => serial),
      ),
      ({ serial }) => serial,
    )
    for (const each of group) {
      const own = entries.get(each.serial)?.filter(({ issuer }) => issuer === each.issuer) ?? []
      if (own.length === 0) serials.push(each)
      for (const entry of own) derived.push(revocationOf(entry, each))
    }
  }
  return { serials, derived }
}
