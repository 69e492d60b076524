// Revocations in the record. They only take away, so they need no signature, and every CA of the record honours them.
import type { ListEntry, Reason } from '@eraf/x509'
import { groupBy } from '../groups.js'
import { type Entry, type Line, serialKey } from './certificates.js'
import { badFact, jsonFact, readJson } from './facts.js'
import type { Fact, Facts } from './store.js'

/** When and why. */
export interface Cause {
  at: number
  reason: Reason
}

/** A revocation of one device's certificates. */
export interface Revocation extends Cause {
  id: string
  device: string
  /** Whole lines of renewals, whose keys are banned. */
  lines: string[]
  /** Single certificates, which were superseded. */
  certificates: string[]
  /** Whether the name was revoked. That also covers earlier certificates that the record learns of only later. */
  wholeName: boolean
}

/** A serial number that was revoked while the record lacked its certificate. */
export interface RevokedSerial extends Cause {
  issuer: string
  serial: string
}

type Scope = Partial<Pick<Revocation, 'lines' | 'certificates' | 'wholeName'>>

export function revocationFact(device: string, { at, reason }: Cause, scope: Scope): Fact {
  const { lines = [], certificates = [], wholeName = false } = scope
  const sorted = (ids: string[]): string[] => [...new Set(ids)].sort()
  return jsonFact('revocations', device, {
    at,
    reason,
    lines: sorted(lines),
    certificates: sorted(certificates),
    wholeName,
  })
}

/** Revokes the certificate's line, or only itself if it was superseded. */
export function revocationOf(entry: Entry, cause: Cause): Fact {
  const scope = cause.reason === 'superseded' ? { certificates: [entry.id] } : { lines: [entry.line] }
  return revocationFact(entry.device, cause, scope)
}

export function readRevocation(fact: Fact): Revocation {
  const data = readJson<Revocation>(fact)
  if (Number.isFinite(data.at) && Array.isArray(data.lines) && Array.isArray(data.certificates)) {
    return { ...data, id: fact.id, device: fact.key }
  }
  throw badFact(fact, 'is damaged')
}

export async function revocationsOfDevices(facts: Facts, devices: readonly string[]): Promise<Revocation[]> {
  return (await facts.find('revocations', devices)).map(readRevocation)
}

export const coversLine = (revocation: Revocation, { device, line }: Line): boolean =>
  revocation.device === device && revocation.lines.includes(line)

export const coversByName = (revocation: Revocation, entry: Entry): boolean =>
  revocation.wholeName &&
  revocation.device === entry.device &&
  entry.issuedAt === undefined &&
  entry.notBefore <= revocation.at

/** A list may bring a million serial numbers, so they share 4,096 keys. */
const bucketOf = (serial: string): string => serialKey(serial).slice(0, 3)

export function serialFacts(issuer: string, entries: readonly ListEntry[]): Fact[] {
  return [...groupBy(entries, ({ serialNumber }) => bucketOf(serialNumber))].map(([bucket, group]) => {
    const serials = group.map(({ serialNumber, revokedAt, reason = 'unspecified' }) => [
      serialNumber,
      +revokedAt,
      reason,
    ])
    return jsonFact('serials', bucket, { issuer, serials })
  })
}

export function readSerials(fact: Fact): RevokedSerial[] {
  const { issuer, serials } = readJson<{ issuer: string; serials: [string, number, Reason][] }>(fact)
  if (!Array.isArray(serials) || !serials.every(Array.isArray)) throw badFact(fact, 'is damaged')
  return serials.map(([serial, at, reason]) => ({ issuer, serial, at, reason }))
}

export async function revokedSerials(
  facts: Facts,
  issuer: string,
  serials: readonly string[],
): Promise<RevokedSerial[]> {
  const wanted = new Set(serials)
  const found = (await facts.find('serials', serials.map(bucketOf))).flatMap(readSerials)
  return found.filter((each) => each.issuer === issuer && wanted.has(each.serial))
}
