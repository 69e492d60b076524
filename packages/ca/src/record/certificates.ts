// Certificates in the record, and the two indexes that lead to them: by a device's name, and by a key.
import { fromBase64 } from '@eraf/core/utils'
import { Certificate } from '@eraf/x509'
import { isAhead } from './clock.js'
import { badFact, checkUnchanged, deviceKey, hashKey, KEY_DIGITS, marker } from './facts.js'
import type { Fact, Facts } from './store.js'

/** A device's line of renewals. Its first certificate gives it its ID. */
export interface Line {
  device: string
  line: string
}

/** What the record says of one certificate. Times are in milliseconds. */
export interface Entry extends Line {
  id: string
  serial: string
  /** The first 32 digits of its key's fingerprint. */
  key: string
  notBefore: number
  notAfter: number
  /** The ID of its CA, unless another CA took it in. */
  issuer: string | undefined
  /** The ID of the certificate that it renewed. */
  renews: string | undefined
  /** When it was issued. A certificate that was issued without the record, and taken in later, has none. */
  issuedAt: number | undefined
  pem: string
}

/** A line that holds or held a key. */
export interface KeyUse extends Line {
  key: string
  replacedBy: string | undefined
}

export const certificateId = ({ sha256 }: Certificate): string => sha256.slice(0, KEY_DIGITS)
export const serialKey = (serial: string): string => hashKey(serial)
export const shortKey = (fingerprint: string): string => fingerprint.slice(0, 32)
export const lineId = ({ device, line }: Line): string => `${device}.${line}`
export const nameOf = ({ commonName, names, subject }: Certificate): string => commonName ?? names[0] ?? subject

/** When it was made. Our certificates start early, so their dates do not tell. A clock that ran ahead makes none newest. */
export const madeAt = ({ issuedAt, notBefore }: Entry): number => (isAhead(issuedAt ?? 0) ? 0 : (issuedAt ?? notBefore))

/** Later ones last. */
export const byAge = (a: Entry, b: Entry): number => madeAt(a) - madeAt(b)

/** The entry of a certificate that starts a line, unless `known` gives one. */
export function entryFor(
  certificate: Certificate,
  known: Partial<Pick<Entry, 'line' | 'issuer' | 'renews' | 'issuedAt'>> = {},
): Entry {
  const id = certificateId(certificate)
  return {
    id,
    serial: certificate.serialNumber,
    device: deviceKey(nameOf(certificate)),
    line: known.line ?? id,
    key: shortKey(certificate.keyFingerprint),
    notBefore: +certificate.notBefore,
    notAfter: +certificate.notAfter,
    issuer: known.issuer,
    renews: known.renews,
    issuedAt: known.issuedAt,
    pem: certificate.toPem(),
  }
}

export function certificateOf({ pem }: Entry): Certificate {
  return new Certificate(fromBase64(pem.replace(/-----[A-Z ]+-----|\s/g, '')) ?? new Uint8Array())
}

/** The certificate comes last: once it is there, so are the ways to it. */
export const factsOf = (entry: Entry): Fact[] => [keyFact(entry), nameFact(entry), certificateFact(entry)]

export const nameFact = ({ device, line, serial }: Entry): Fact =>
  marker('names', device, `${line}.${serialKey(serial)}`)

/** Filed under the key ID that a container's slots show. */
export function keyFact({ key, device, line }: Line & { key: string }, replacedBy?: string): Fact {
  return marker('keys', key.slice(0, 16), [key.slice(16), device, line, replacedBy ?? []].flat().join('.'))
}

const HEADER = [
  'id',
  'serial',
  'device',
  'line',
  'key',
  'notBefore',
  'notAfter',
  'issuer',
  'renews',
  'issuedAt',
] as const

/** Readers of PEM pass over the lines above the block. */
export function certificateFact(entry: Entry): Fact {
  const lines = HEADER.filter((name) => entry[name] !== undefined).map((name) => `${name}: ${entry[name]}\n`)
  const body = lines.join('') + entry.pem
  return { kind: 'certificates', key: serialKey(entry.serial), id: `${hashKey(body)}.pem`, body }
}

export function readEntry(fact: Fact): Entry {
  checkUnchanged(fact)
  const start = fact.body.indexOf('-----BEGIN')
  const header = new Map(
    [...fact.body.slice(0, start).matchAll(/^(\w+): (-?[\da-f]+)$/gm)].map(([, name, value]) => [name, value]),
  )
  const required = (name: string): string => {
    const value = header.get(name)
    if (value === undefined || start < 0) throw badFact(fact, 'is damaged')
    return value
  }
  return {
    id: required('id'),
    serial: required('serial'),
    device: required('device'),
    line: required('line'),
    key: required('key'),
    notBefore: Number(required('notBefore')),
    notAfter: Number(required('notAfter')),
    issuer: header.get('issuer'),
    renews: header.get('renews'),
    issuedAt: header.has('issuedAt') ? Number(header.get('issuedAt')) : undefined,
    pem: fact.body.slice(start),
  }
}

/** Several CAs may have used one serial number, and two clones may each have taken in one certificate. */
export async function entriesWithSerials(facts: Facts, serials: readonly string[]): Promise<Entry[]> {
  return (await facts.find('certificates', serials.map(serialKey))).map(readEntry)
}

export async function entriesOf(facts: Facts, certificate: Certificate): Promise<Entry[]> {
  const id = certificateId(certificate)
  return (await entriesWithSerials(facts, [certificate.serialNumber])).filter((entry) => entry.id === id)
}

/** The certificates that these facts of the name index lead to. */
export async function entriesNamed(facts: Facts, names: readonly Fact[]): Promise<Entry[]> {
  const parts = names.map(({ key: device, id }) => ({ device, line: id.split('.')[0] ?? '', serial: id.split('.')[1] }))
  const lines = new Set(parts.map(lineId))
  const found = await facts.find(
    'certificates',
    parts.flatMap(({ serial }) => serial ?? []),
  )
  return found.map(readEntry).filter((entry) => lines.has(lineId(entry)))
}

export async function entriesOfDevices(facts: Facts, devices: readonly string[]): Promise<Entry[]> {
  return entriesNamed(facts, await facts.find('names', devices))
}

export async function entriesOfLines(facts: Facts, lines: readonly Line[]): Promise<Entry[]> {
  const wanted = new Set(lines.map(lineId))
  const names = await facts.find(
    'names',
    lines.map(({ device }) => device),
  )
  return entriesNamed(
    facts,
    names.filter(({ key, id }) => wanted.has(`${key}.${id.split('.')[0]}`)),
  )
}

export async function usesOfKeys(facts: Facts, keys: readonly string[]): Promise<KeyUse[]> {
  const wanted = new Set(keys)
  const found = await facts.find(
    'keys',
    keys.map((key) => key.slice(0, 16)),
  )
  return found.flatMap(({ key: start, id }) => {
    const [rest, device, line, replacedBy] = id.split('.')
    const key = start + rest
    return wanted.has(key) && device && line ? { key, device, line, replacedBy } : []
  })
}

const NAMES_IN_A_ROUND = 1000

/** All certificates, for some whole devices at a time, so that memory does not grow with the record. */
export async function* scanDevices(facts: Facts): AsyncIterable<Entry[]> {
  let names: Fact[] = []
  for await (const name of facts.scan('names')) {
    if (names.length >= NAMES_IN_A_ROUND && name.key !== names.at(-1)?.key) {
      yield await entriesNamed(facts, names)
      names = []
    }
    names.push(name)
  }
  if (names.length > 0) yield await entriesNamed(facts, names)
}
