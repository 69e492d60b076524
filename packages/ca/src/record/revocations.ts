// Revocations in the record. They grant nothing, so they need no signature, and they bind every CA of the record.
import type { Reason } from '@eraf/x509'
import { groupBy } from '../collections.js'
import type { Entry, Line } from './entries.js'
import { badFact, jsonFact, readJson } from './facts.js'
import { serialId, shortHash } from './ids.js'
import type { Fact, Facts } from './store.js'

/** When and why something was revoked. */
export interface Cause {
  at: number
  reason: Reason
}

/** What a revocation names, among the certificates of one device. */
interface Scope {
  /** Lines of renewals, whose keys are banned too. */
  lines: string[]
  /** Single certificates that were superseded. */
  certificates: string[]
  /** Whether the name was revoked. That also covers earlier certificates that are imported only later. */
  wholeName: boolean
}

export interface Revocation extends Cause, Scope {
  id: string
  device: string
}

/** A serial number that was revoked while the record lacked its certificate. */
export interface RevokedSerial extends Cause {
  issuer: string
  /** Keeps its sign, since there is no certificate to read that from. */
  serial: string
}

const uniqueSorted = (ids: string[] = []): string[] => [...new Set(ids)].sort()

export function revocationFact(device: string, { at, reason }: Cause, scope: Partial<Scope>): Fact {
  const [lines, certificates] = [uniqueSorted(scope.lines), uniqueSorted(scope.certificates)]
  return jsonFact('revocations', device, { at, reason, lines, certificates, wholeName: scope.wholeName ?? false })
}

/** Revokes the certificate's line, or only the certificate if it was superseded. */
export function revocationOf(entry: Entry, cause: Cause): Fact {
  const scope = cause.reason === 'superseded' ? { certificates: [entry.id] } : { lines: [entry.line] }
  return revocationFact(entry.device, cause, scope)
}

export function readRevocation(fact: Fact): Revocation {
  const data = readJson<Revocation>(fact)
  const isValid = Number.isFinite(data.at) && Array.isArray(data.lines) && Array.isArray(data.certificates)
  if (!isValid) throw badFact(fact, 'is damaged')
  return { ...data, id: fact.id, device: fact.key }
}

export async function revocationsOfDevices(facts: Facts, items: readonly { device: string }[]): Promise<Revocation[]> {
  const devices = items.map(({ device }) => device)
  return (await facts.find('revocations', devices)).map(readRevocation)
}

/** The revocations of a device, without those that only superseded a certificate. */
export async function bansOfDevice(facts: Facts, device: string): Promise<Revocation[]> {
  return (await revocationsOfDevices(facts, [{ device }])).filter(({ reason }) => reason !== 'superseded')
}

export const coversLine = (revocation: Revocation, { device, line }: Line): boolean =>
  revocation.device === device && revocation.lines.includes(line)

export const coversByName = ({ wholeName, device, at }: Revocation, entry: Entry): boolean =>
  wholeName && device === entry.device && entry.issuedAt === undefined && entry.notBefore <= at

/** A list may bring a million serial numbers, so they share 4,096 keys. */
const bucketOf = (serial: string): string => shortHash(serialId(serial)).slice(0, 3)

export function serialFacts(issuer: string, revoked: readonly (Cause & { serial: string })[]): Fact[] {
  return [...groupBy(revoked, ({ serial }) => bucketOf(serial))].map(([bucket, group]) =>
    jsonFact('serials', bucket, { issuer, serials: group.map(({ serial, at, reason }) => [serial, at, reason]) }),
  )
}

export function readSerials(fact: Fact): RevokedSerial[] {
  const { issuer, serials } = readJson<{ issuer: string; serials: [string, number, Reason][] }>(fact)
  if (!Array.isArray(serials) || !serials.every(Array.isArray)) throw badFact(fact, 'is damaged')
  return serials.map(([serial, at, reason]) => ({ issuer, serial, at, reason }))
}

/** What the CA revoked without having the certificate, among the serial numbers with these bytes, of either sign. */
export async function revokedSerials(facts: Facts, issuer: string, serials: string[]): Promise<RevokedSerial[]> {
  const wanted = new Set(serials.map(serialId))
  const found = (await facts.find('serials', serials.map(bucketOf))).flatMap(readSerials)
  return found.filter((each) => each.issuer === issuer && wanted.has(serialId(each.serial)))
}
