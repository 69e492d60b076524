// What the record says of a CA, its list and its devices. It needs no private key, and writes nothing.
import { existsSync } from 'node:fs'
import type { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import {
  type Certificate,
  certificate,
  certificateChain,
  isSignedBy,
  type ListEntry,
  rootCertificates,
} from '@eraf/x509'
import { type Place, type PlaceOptions, placeOf } from '../authority/place.js'
import { hasCode } from '../errors.js'
import { latestList } from '../lists/list-facts.js'
import { listEntries } from '../lists/make-list.js'
import { readOwnLists, rememberedFiles } from '../lists/publish.js'
import { nameOf } from '../record/certificates.js'
import { Clock } from '../record/clock.js'
import { coverageOf } from '../record/coverage.js'
import { authorityId } from '../record/signed.js'
import { standingOf } from '../record/standing.js'
import { checkWhole } from '../record/whole.js'
import { devicesOf, type State, stateByDates } from './devices.js'

/** Where the record is, and what counts as due. */
export interface StatusOptions extends PlaceOptions {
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
export async function readStatus(ca: Container, options: StatusOptions): Promise<Status> {
  checkOptions(options, ['file', 'record', 'expiresWithin', 'clockIsRight'])
  const { expiresWithin, clockIsRight, ...where } = options ?? {}
  const [own, candidates] = [certificate(ca), [...certificateChain(ca), ...rootCertificates(ca)]]
  const place = await placeOf(where)
  const { store } = place
  await checkWhole(store, own, place.file)
  if (!clockIsRight) await new Clock().check(store)
  const coverage = await coverageOf(store)
  const path = await pathOf(own, candidates)

  const status: Status = { authorities: [], lists: [], devices: [] }
  for (const [index, each] of path.entries()) {
    const parent = path[index + 1]
    const isRevoked = parent && (await standingOf(store, each, authorityId(parent))).revoked
    status.authorities.push(
      statusOf(each, isRevoked ? 'revoked' : stateByDates(each.notBefore, each.notAfter, expiresWithin)),
    )
    const latest = await latestList(store, each)
    const files =
      index === 0 ? await filesOf(place, each, await listEntries(each, coverage, latest), expiresWithin) : []
    status.lists.push(...files)
    if (files.length > 0 || latest?.nextUpdate === undefined) continue
    const state = stateByDates(latest.thisUpdate ?? 0, latest.nextUpdate, expiresWithin)
    status.lists.push({
      name: nameOf(each),
      file: undefined,
      number: BigInt(latest.number),
      expires: new Date(latest.nextUpdate),
      state,
    })
  }
  for await (const device of devicesOf(store, own, { coverage, expiresWithin })) {
    status.devices.push(statusOf(device.certificate, device.state))
  }
  status.devices.sort((a, b) => +a.expires - +b.expires || (a.name < b.name ? -1 : 1))
  return status
}

function statusOf(certificate: Certificate, state: State): CertificateStatus {
  const { subject, serialNumber: serial, notAfter: expires } = certificate
  return { name: nameOf(certificate), subject, serial, expires, state }
}

async function pathOf(own: Certificate, candidates: Certificate[]): Promise<Certificate[]> {
  const path = [own]
  for (const child of path) {
    for (const parent of candidates.filter((each) => !path.some((known) => authorityId(known) === authorityId(each)))) {
      if (path.at(-1) === child && (await isSignedBy(child, parent))) path.push(parent)
    }
  }
  return path
}

/** Peers read the files, so those are judged, and not what the record meant them to hold. */
async function filesOf(
  { store, folder, listFile }: Place,
  ca: Certificate,
  entries: ListEntry[],
  expiresWithin: number | undefined,
): Promise<ListStatus[]> {
  const remembered = await rememberedFiles(store, ca, folder)
  const statuses: ListStatus[] = []
  for (const file of remembered.length === 0 && listFile && existsSync(listFile) ? [listFile] : remembered) {
    const read = await readOwnLists(file, ca).catch((error) =>
      hasCode(error, 'invalid_crl') ? undefined : Promise.reject(error),
    )
    const [list] = read && !read.isConflict ? read.lists : []
    const lacksEntry = entries.some(({ serialNumber }) => !list?.has(serialNumber))
    const byDates = list && stateByDates(list.thisUpdate, list.nextUpdate ?? Infinity, expiresWithin)
    const state = !byDates
      ? existsSync(file)
        ? 'unreadable'
        : 'missing'
      : lacksEntry && byDates !== 'expired'
        ? 'incomplete'
        : byDates
    statuses.push({ name: nameOf(ca), file, number: list?.number, expires: list?.nextUpdate, state })
  }
  return statuses
}
