import { ErafError } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Certificate, Reason } from '@eraf/x509'
import { isSignedBy, parseReason, parseSerialNumber } from '@eraf/x509/internal'
import { filterAsync, groupBy } from '../collections.js'
import {
  checkPublishOptions,
  importListFile,
  type Publication,
  type PublishOptions,
  publish,
} from '../lists/publish.js'
import { registeredAuthority } from '../record/authorities.js'
import { entriesOf, entriesOfDevices, entriesWithSerial, usesOfKeys } from '../record/certificates.js'
import { certificateOf, type Entry, isIssuedBy, oldestFirst } from '../record/entries.js'
import { authorityId, deviceId, nameOf } from '../record/ids.js'
import { importCertificates } from '../record/import.js'
import { latestList } from '../record/lists.js'
import { type Cause, revocationFact, revocationsOfDevices, revokedSerials, serialFacts } from '../record/revocations.js'
import { entryId, type RevokedSet, revokedBy } from '../record/revoked-set.js'
import type { Fact, Facts } from '../record/store.js'
import { type Context, checkMaySignList, withLock } from './context.js'

/** What to revoke. With nothing, the list is only signed again. */
export interface RevokeOptions extends PublishOptions {
  /** Each also revokes all that share its key or its line of renewals. */
  certificates?: readonly Certificate[] | undefined
  /** Devices' names. Each revokes all certificates of that name, and voids its open invitations. */
  names?: readonly string[] | undefined
  /** Certificates' serial numbers, in hex. */
  serials?: readonly string[] | undefined
  /** As in RFC 5280, such as `key-compromise`. `superseded` revokes only the certificates named, and bans no key. */
  reason?: string | undefined
  /** Also accepts a serial number that the record lacks. */
  force?: boolean | undefined
}

/** The new list, and what became of each certificate. */
export interface RevokeResult extends Publication {
  revoked: { serialNumber: string; certificate: Certificate | undefined; wasRevoked: boolean }[]
  /** Certificates of other CAs. Peers accept them until that CA, whose file is named if it is known, signs a list. */
  elsewhere: { certificate: Certificate; caFile: string | undefined; reason: Reason }[]
}

export async function revoke(context: Context, given?: RevokeOptions): Promise<RevokeResult> {
  const options = readOptions(given, ['certificates', 'names', 'serials', 'reason', 'force', 'file', 'days'])
  const { certificates = [], names = [], serials = [], force = false, file, days } = options
  if (![certificates, names, serials].every(Array.isArray)) {
    throw invalidArgument('What to revoke is not a list.', 'Pass an array, also for one.')
  }
  const reason = parseReason(options.reason ?? 'unspecified')
  if (options.reason !== undefined && certificates.length + names.length + serials.length === 0) {
    throw invalidArgument('There is a reason, and nothing to revoke.', 'Name a device, or leave out the reason.')
  }
  checkPublishOptions({ file, days })
  await checkMaySignList(context)
  if (file !== undefined) await importListFile(context, file)

  // Revoking cannot be undone, so no revocation is written until every target is found.
  const { facts, id } = context
  const entries: Entry[] = []
  const wholeNames = new Set<string>()
  const unknownSerials: string[] = []
  const elsewhere: RevokeResult['elsewhere'] = []
  for (const certificate of certificates) {
    const found = await findCertificate(context, certificate)
    entries.push(...found)
    if (found.length === 0) elsewhere.push({ certificate, caFile: undefined, reason })
  }
  for (const name of names) wholeNames.add(await findDevice(context, String(name)))
  for (const serial of serials.map(parseSerialNumber)) {
    const found = await findSerial(context, serial, force)
    entries.push(...found)
    if (found.length === 0) unknownSerials.push(serial)
  }

  const cause = { at: Date.now(), reason }
  const byDevice = groupBy(entries, ({ device }) => device)
  const devices = [...new Set([...wholeNames, ...byDevice.keys()])]
  const before = await revokedBy(facts, await facts.find('revocations', devices))
  const written: Fact[] = []
  for (const device of devices) {
    const named = wholeNames.has(device) ? undefined : byDevice.get(device)
    // Under the lock, so that a certificate from an invitation is either seen here or refused there.
    written.push(await withLock(context, `device ${device}`, (locked) => revokeDevice(locked, device, named, cause)))
  }
  const listed = new Set((await revokedSerials(facts, id, unknownSerials)).map(({ serial }) => serial))
  const newSerials = unknownSerials.filter((serial) => !listed.has(serial)).map((serial) => ({ serial, ...cause }))
  await facts.add(serialFacts(id, newSerials))

  const revoked = unknownSerials.map((serialNumber) => {
    return { serialNumber, certificate: undefined, wasRevoked: listed.has(serialNumber) }
  })
  const result = { ...(await publish(context, { file, days })), revoked, elsewhere }
  await addOutcomes(context, result, before, await revokedBy(facts, written))
  return result
}

const isThisCa = ({ subject }: Certificate): ErafError =>
  invalidArgument(`"${subject}" is this CA itself.`, 'Revoke a CA with the one above it.')

/** Empty for another CA's certificate that the record lacks. */
async function findCertificate({ facts, ca, id }: Context, certificate: Certificate): Promise<Entry[]> {
  if (authorityId(certificate) === id) throw isThisCa(certificate)
  if (await isSignedBy(certificate, ca)) await importCertificates(facts, ca, [certificate])
  return entriesOf(facts, certificate)
}

async function findDevice({ facts, ca, id }: Context, name: string): Promise<string> {
  const device = deviceId(name)
  if (device === deviceId(nameOf(ca))) {
    const isDeviceToo = (await entriesOfDevices(facts, [device])).some(({ issuer }) => issuer === id)
    if (!isDeviceToo) throw isThisCa(ca)
  }
  for (const kind of ['names', 'invited']) if ((await facts.find(kind, [device])).length > 0) return device
  const hint = "Look the name up with 'eraf cert status', or give the device's file or certificate."
  throw new ErafError('not_recorded', `The record has no device named "${printable(name)}".`, hint)
}

/** Empty for a serial number that is revoked without its certificate. */
async function findSerial({ facts, ca, id }: Context, serial: string, force: boolean): Promise<Entry[]> {
  const entries = await entriesWithSerial(facts, serial)
  const own = await filterAsync(entries, (entry) => isIssuedBy(entry, ca, id))
  if (own.length > 0 || force || (await revokedSerials(facts, id, [serial])).length > 0) return own
  // A long serial number is random, so it identifies another CA's certificate too. A sequential one does not.
  if (entries.length > 0 && serial.length >= 16) return entries
  const hint = `${await guessMistake(facts, serial)} For a certificate from before the record, add --force.`
  throw new ErafError('not_recorded', `The record has no certificate with the serial number ${serial}.`, hint)
}

async function guessMistake(facts: Facts, serial: string): Promise<string> {
  const asHex = /^\d+$/.test(serial) && parseSerialNumber(BigInt(serial).toString(16))
  const [meant] = asHex ? (await entriesWithSerial(facts, asHex)).map(certificateOf) : []
  if (meant) return `It looks like decimal: in hex it is that of "${meant.subject}", so give --serial ${asHex}.`
  if (serial.length >= 16) return "Compare it with 'eraf cert status', and give it in hex."
  return "It is probably the device's own serial number, and not its certificate's: give --name or the device's file."
}

/** Revokes the `named` certificates of a device, or else its name. Returns the fact that says so. */
async function revokeDevice(
  { facts }: Context,
  device: string,
  named: Entry[] | undefined,
  cause: Cause,
): Promise<Fact> {
  const all = await entriesOfDevices(facts, [device])
  const entries = named ?? all
  const lines = new Set(entries.map(({ line }) => line))
  // The keys that these lines replaced are in separate lines if they were imported from an earlier CA.
  const uses = (await usesOfKeys(facts, all)).filter((use) => use.device === device)
  for (const line of lines) {
    const keys = new Set(all.filter((entry) => entry.line === line).map(({ key }) => key))
    for (const use of uses) if (keys.has(use.replacedBy ?? '')) lines.add(use.line)
  }
  const fact =
    cause.reason === 'superseded'
      ? revocationFact(device, cause, { certificates: entries.map(({ id }) => id) })
      : revocationFact(device, cause, { lines: [...lines], wholeName: !named })
  const earlier = named ? await revocationsOfDevices(facts, [{ device }]) : []
  const isRepeat = earlier.some((each) => [...lines].every((line) => each.lines.includes(line)))
  if (!isRepeat) await facts.add([fact])
  return fact
}

/** Adds each certificate that is now revoked to the result, oldest first. */
async function addOutcomes(context: Context, result: RevokeResult, before: RevokedSet, now: RevokedSet): Promise<void> {
  const { facts, ca, id } = context
  const entries = oldestFirst([...now.certificates.values()].map(({ entry }) => entry))
  for (const [entry] of groupBy(entries, (each) => each.id).values() as Iterable<[Entry]>) {
    const earlier = before.certificates.get(entryId(entry))
    const certificate = certificateOf(entry)
    if (await isIssuedBy(entry, ca, id)) {
      result.revoked.push({ serialNumber: certificate.serialNumber, certificate, wasRevoked: earlier !== undefined })
    } else if (entry.notAfter >= Date.now()) {
      const { at, reason } = earlier ?? (now.certificates.get(entryId(entry)) as Cause)
      const other = await registeredAuthority(facts, entry.issuer)
      const list = other && (await latestList(facts, other.certificate))
      if ((list?.madeAt ?? 0) < at) result.elsewhere.push({ certificate, caFile: other?.file, reason })
    }
  }
}
