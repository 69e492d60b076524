// What the record says of a CA, its list and its devices. It needs no private key, and writes nothing.
import { existsSync } from 'node:fs'
import type { Container } from '@eraf/core'
import { ifRefused, readOptions } from '@eraf/core/internal'
import { type Certificate, certificate, certificateChain, rootCertificates } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { type Located, locate, type RecordOptions } from '../authority/context.js'
import { findAsync } from '../collections.js'
import { readPublished } from '../lists/list-file.js'
import { listEntries } from '../lists/make-list.js'
import { publishedFiles } from '../lists/publish.js'
import { checkPrimary } from '../record/authorities.js'
import { Clock } from '../record/clock.js'
import { authorityId, nameOf } from '../record/ids.js'
import { latestList } from '../record/lists.js'
import { revokedAuthorities } from '../record/look-up.js'
import { allRevoked, type RevokedSet } from '../record/revoked-set.js'
import { devicesOf, type State, stateByDates } from './devices.js'

/** Where the record is, and what counts as due. */
export interface StatusOptions extends RecordOptions {
  /** What ends within this many days is `due`. */
  expiresWithin?: number | undefined
  /** Goes on although the record has later dates than the clock. */
  clockIsRight?: boolean | undefined
}

/** A CA's certificate, or a device's newest. */
export interface CertificateStatus {
  name: string
  subject: string
  serial: string
  expires: Date
  state: State
}

/** A list. One that is `incomplete` lacks a revocation that the record has. */
export interface ListStatus {
  /** The name of its CA. */
  name: string
  /** Without a file, it is the last list that the record knows of. */
  file: string | undefined
  number: bigint | undefined
  expires: Date | undefined
  state: State | 'missing' | 'unreadable' | 'incomplete'
}

/** What `readStatus` finds. */
export interface Status {
  /** The CA, and those above it. */
  authorities: CertificateStatus[]
  /** The CA's list in each of its files, and those of the CAs above it that the record knows. */
  lists: ListStatus[]
  /** Soonest end first. */
  devices: CertificateStatus[]
}

/** The state of a CA, its lists and its devices. The container needs only its certificates. */
export async function readStatus(container: Container, given: StatusOptions): Promise<Status> {
  const { expiresWithin, ...options } = readOptions(given, ['file', 'record', 'expiresWithin', 'clockIsRight'])
  const path = await pathOf(container)
  const located = await locate(path[0], options)
  const { store, ca, file } = located
  await checkPrimary(store, ca, file)
  if (!options.clockIsRight) await new Clock().check(store)
  const revoked = await allRevoked(store)
  const revokedCas = await revokedAuthorities(store, path)

  const status: Status = { authorities: [], lists: await listFiles(located, revoked, expiresWithin), devices: [] }
  for (const each of path) {
    const state = revokedCas.includes(each) ? 'revoked' : stateByDates(each.notBefore, each.notAfter, expiresWithin)
    status.authorities.push(statusOf(each, state))
    const { number = 0, thisUpdate = 0, nextUpdate } = (await latestList(store, each)) ?? {}
    if (nextUpdate === undefined || (each === ca && status.lists.length > 0)) continue
    const list = { name: nameOf(each), file: undefined, number: BigInt(number), expires: new Date(nextUpdate) }
    status.lists.push({ ...list, state: stateByDates(thisUpdate, nextUpdate, expiresWithin) })
  }
  for await (const device of devicesOf(store, ca, revoked, expiresWithin)) {
    status.devices.push(statusOf(device.certificate, device.state))
  }
  status.devices.sort((a, b) => +a.expires - +b.expires || (a.name < b.name ? -1 : 1))
  return status
}

function statusOf(certificate: Certificate, state: State): CertificateStatus {
  const { subject, serialNumber: serial, notAfter: expires } = certificate
  return { name: nameOf(certificate), subject, serial, expires, state }
}

/** From the container's certificate up to its root, or as far as the container goes. */
async function pathOf(container: Container): Promise<[Certificate, ...Certificate[]]> {
  const path: [Certificate, ...Certificate[]] = [certificate(container)]
  const candidates = [...certificateChain(container), ...rootCertificates(container)]
  for (const child of path) {
    const others = candidates.filter((each) => !path.map(authorityId).includes(authorityId(each)))
    const parent = await findAsync(others, (each) => isSignedBy(child, each))
    if (parent) path.push(parent)
  }
  return path
}

/** Peers read the files, so this reports what those hold, and not what the record says they should. */
async function listFiles(located: Located, revoked: RevokedSet, expiresWithin?: number): Promise<ListStatus[]> {
  const entries = await listEntries(located, revoked)
  const statuses: ListStatus[] = []
  for (const file of await publishedFiles(located)) {
    const published = await readPublished(file, located.ca).catch(ifRefused(undefined, 'invalid_crl'))
    const list = published?.hasConflict ? undefined : published?.lists[0]
    let state: ListStatus['state'] = existsSync(file) ? 'unreadable' : 'missing'
    if (list) state = stateByDates(list.thisUpdate, list.nextUpdate ?? Infinity, expiresWithin)
    if (list && state !== 'expired' && entries.some(({ serialNumber }) => !list.has(serialNumber))) state = 'incomplete'
    statuses.push({ name: nameOf(located.ca), file, number: list?.number, expires: list?.nextUpdate, state })
  }
  return statuses
}
