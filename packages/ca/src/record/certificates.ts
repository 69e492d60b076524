// Finds certificates in the record: by serial number, by device, by line and by key.
import type { Certificate } from '@eraf/x509'
import { groupBy } from '../collections.js'
import {
  certificateOf,
  type Entry,
  type KeyUse,
  type Line,
  lineId,
  oldestFirst,
  readEntry,
  serialNumberOf,
} from './entries.js'
import { certificateId, deviceId, keyId, nameOf, serialId, shortHash } from './ids.js'
import type { Fact, Facts } from './store.js'

const NAMES_IN_A_BATCH = 1000

/**
 * Several CAs may have used one serial number, and two clones may each have imported the same certificate.
 * `ff` finds `-01` too, as some tools print it so. `-01` never finds `ff`.
 */
export async function entriesBySerial(facts: Facts, serials: readonly string[]): Promise<Map<string, Entry[]>> {
  const entries = (await facts.find('certificates', serials.map(serialId).map(shortHash))).map(readEntry)
  const withSign = serials.some((serial) => serial.startsWith('-')) ? groupBy(entries, serialNumberOf) : []
  return new Map([...withSign, ...groupBy(entries, ({ serial }) => serial)])
}

export const entriesWithSerial = async (facts: Facts, serial: string): Promise<Entry[]> =>
  (await entriesBySerial(facts, [serial])).get(serial) ?? []

export async function entriesOf(facts: Facts, certificate: Certificate): Promise<Entry[]> {
  const entries = await entriesWithSerial(facts, certificate.serialNumber)
  return entries.filter(({ id }) => id === certificateId(certificate))
}

export async function entriesOfDevices(facts: Facts, devices: readonly string[]): Promise<Entry[]> {
  return resolveNames(facts, await facts.find('names', devices))
}

export async function entriesOfLines(facts: Facts, lines: readonly Line[]): Promise<Entry[]> {
  const wanted = new Set(lines.map(lineId))
  const devices = lines.map(({ device }) => device)
  const names = (await facts.find('names', devices)).filter((name) => wanted.has(lineIdOfName(name)))
  return resolveNames(facts, names)
}

/** All entries, in batches that never split a device, so that memory does not grow with the record. */
export async function* scanDevices(facts: Facts): AsyncIterable<Entry[]> {
  const names: Fact[] = []
  for await (const name of facts.scan('names')) {
    if (names.length >= NAMES_IN_A_BATCH && name.key !== names.at(-1)?.key) {
      yield await resolveNames(facts, names.splice(0))
    }
    names.push(name)
  }
  yield await resolveNames(facts, names)
}

const lineIdOfName = ({ key, id }: Fact): string => `${key}.${id.split('.')[0]}`

/** The entries that these facts of the name index point to. */
async function resolveNames(facts: Facts, names: readonly Fact[]): Promise<Entry[]> {
  const lines = new Set(names.map(lineIdOfName))
  const serialHashes = names.flatMap(({ id }) => id.split('.')[1] ?? [])
  return (await facts.find('certificates', serialHashes)).map(readEntry).filter((entry) => lines.has(lineId(entry)))
}

export async function usesOfKeys(facts: Facts, items: readonly { key: string }[]): Promise<KeyUse[]> {
  const wanted = new Set(items.map(({ key }) => key))
  const prefixes = items.map(({ key }) => key.slice(0, 16))
  return (await facts.find('keys', prefixes)).flatMap(({ key: prefix, id }) => {
    const [rest, device, line, replacedBy] = id.split('.')
    const key = prefix + rest
    return wanted.has(key) && device && line ? { key, device, line, replacedBy } : []
  })
}

/** The certificates for a key, newest first. Anyone can write to the record, so check who signed them. */
export async function certificatesWithKey(facts: Facts, key: string): Promise<Certificate[]> {
  const entries = await entriesOfLines(facts, await usesOfKeys(facts, [{ key }]))
  const certificates = oldestFirst(entries.filter((entry) => entry.key === key)).map(certificateOf)
  return certificates.filter((each) => keyId(each) === key).reverse()
}

/** The entries of a device, newest first. */
export async function entriesNamed(facts: Facts, name: string): Promise<Entry[]> {
  return oldestFirst(await entriesOfDevices(facts, [deviceId(name)])).reverse()
}

export async function newestCertificate(facts: Facts, name: string): Promise<Certificate | undefined> {
  const [newest] = await entriesNamed(facts, name)
  const found = newest && certificateOf(newest)
  return found && deviceId(nameOf(found)) === deviceId(name) ? found : undefined
}
