// How a certificate is stored: one fact for itself, and one in each of two indexes, by device and by key.
import { fromBase64 } from '@eraf/core/utils'
import { Certificate } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { isInFuture } from './clock.js'
import { badFact, checkUnchanged, marker } from './facts.js'
import { authorityId, certificateId, deviceId, keyId, nameOf, serialId, shortHash } from './ids.js'
import type { Fact } from './store.js'

/** A line is a certificate and all its renewals. It has the ID of that first certificate. */
export interface Line {
  device: string
  line: string
}

/** One certificate in the record. Times are in milliseconds. */
export interface Entry extends Line {
  id: string
  /** As `serialId` writes it. */
  serial: string
  key: string
  notBefore: number
  notAfter: number
  /** The ID of its CA. Missing if another CA imported it. */
  issuer?: string | undefined
  /** The ID of the certificate that it renewed. */
  renews?: string | undefined
  /** Missing if it was issued without the record, and imported later. */
  issuedAt?: number | undefined
  pem: string
}

/** An item of the key index: a line that has or had this key. */
export interface KeyUse extends Line {
  key: string
  replacedBy?: string | undefined
}

const REQUIRED_HEADERS = ['id', 'serial', 'device', 'line', 'key', 'notBefore', 'notAfter'] as const
const HEADERS = [...REQUIRED_HEADERS, 'issuer', 'renews', 'issuedAt'] as const
const TIME_HEADERS = ['notBefore', 'notAfter', 'issuedAt']

export const lineId = ({ device, line }: Line): string => `${device}.${line}`

/** `notBefore` is backdated, so `issuedAt` is preferred. A time from a clock that ran ahead counts as the oldest. */
export const madeAt = ({ issuedAt, notBefore }: Entry): number =>
  isInFuture(issuedAt ?? 0) ? 0 : (issuedAt ?? notBefore)

export const oldestFirst = (entries: Entry[]): Entry[] => entries.toSorted((a, b) => madeAt(a) - madeAt(b))

/** The entry for a certificate. It starts a new line, unless `known` names one. */
export function entryFor(certificate: Certificate, known: Partial<Entry> = {}): Entry {
  const id = certificateId(certificate)
  return {
    id,
    serial: serialId(certificate.serialNumber),
    device: deviceId(nameOf(certificate)),
    line: id,
    key: keyId(certificate),
    notBefore: +certificate.notBefore,
    notAfter: +certificate.notAfter,
    pem: certificate.toPem(),
    ...known,
  }
}

/** The first certificate in PEM that we wrote ourselves, which needs none of the tolerance of `parseCertificates`. */
export function certificateOf({ pem }: Pick<Entry, 'pem'>): Certificate {
  const [, , base64 = ''] = pem.split('-----')
  return new Certificate(fromBase64(base64.replace(/\s/g, '')) ?? new Uint8Array())
}

/** The serial number with its sign. Only one whose top bit is set can be negative, and ours never is. */
export const serialNumberOf = (entry: Entry): string =>
  entry.serial < '8' ? entry.serial : certificateOf(entry).serialNumber

/** An entry that another CA imported names no issuer, so its signature decides. */
export const isIssuedBy = async (entry: Entry, ca: Certificate, id = authorityId(ca)): Promise<boolean> =>
  entry.issuer === undefined ? isSignedBy(certificateOf(entry), ca) : entry.issuer === id

/** The indexes come first, so that a stored certificate can always be found. */
export const factsOf = (entry: Entry): Fact[] => [keyFact(entry), nameFact(entry), certificateFact(entry)]

export const nameFact = ({ device, line, serial }: Entry): Fact =>
  marker('names', device, `${line}.${shortHash(serial)}`)

/** Filed under the first 16 digits, which are the key ID that a container's slots show. */
export const keyFact = ({ key, device, line }: KeyUse, replacedBy?: string): Fact =>
  marker('keys', key.slice(0, 16), [key.slice(16), device, line, replacedBy ?? []].flat().join('.'))

/** It is a valid PEM file, since PEM readers ignore the header lines. */
export function certificateFact(entry: Entry): Fact {
  const lines = HEADERS.filter((name) => entry[name] !== undefined).map((name) => `${name}: ${entry[name]}\n`)
  const body = lines.join('') + entry.pem
  return { kind: 'certificates', key: shortHash(entry.serial), id: `${shortHash(body)}.pem`, body }
}

export function readEntry(fact: Fact): Entry {
  checkUnchanged(fact)
  const start = fact.body.indexOf('-----BEGIN')
  const headers: Record<string, unknown> = {}
  for (const [, name = '', value] of fact.body.slice(0, start).matchAll(/^(\w+): (-?[\da-f]+)$/gm)) {
    headers[name] = TIME_HEADERS.includes(name) ? Number(value) : value
  }
  if (start < 0 || !REQUIRED_HEADERS.every((name) => name in headers)) throw badFact(fact, 'is damaged')
  return { ...headers, pem: fact.body.slice(start) } as Entry
}
