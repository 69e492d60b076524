import { ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import { type Certificate, parseReason, parseSerialNumber, type Reason } from '@eraf/x509'
import { invalidArgument } from '../errors.js'
import { groupBy } from '../groups.js'
import { latestList } from '../lists/list-facts.js'
import { checkPublishing, type Publication, type PublishOptions, publish, takeListFile } from '../lists/publish.js'
import {
  byAge,
  certificateOf,
  type Entry,
  entriesOf,
  entriesOfDevices,
  entriesWithSerials,
  nameOf,
  usesOfKeys,
} from '../record/certificates.js'
import { type Covered, coverageOf } from '../record/coverage.js'
import { deviceKey } from '../record/facts.js'
import { type Cause, revocationFact, revocationsOfDevices, revokedSerials, serialFacts } from '../record/revocations.js'
import { authorityId } from '../record/signed.js'
import type { Fact, Facts } from '../record/store.js'
import { authorityWithId } from '../record/whole.js'
import { type Context, checkUsable, withDevice } from './context.js'
import { isIssuedBy, takeCertificates } from './take-in.js'

/** What to revoke. With nothing, the list is only signed anew. */
export interface RevokeOptions extends PublishOptions {
  /** Each takes along all that share its key or its line of renewals. */
  certificates?: readonly Certificate[] | undefined
  /** Devices' names. Each takes all certificates of that name, and voids its open invitations. */
  names?: readonly string[] | undefined
  /** Certificates' serial numbers, in hex. */
  serials?: readonly string[] | undefined
  /** As in RFC 5280, such as `key-compromise`. With `superseded`, nothing is taken along and no key is banned. */
  reason?: string | undefined
  /** Also takes a serial number that the record lacks. */
  force?: boolean | undefined
}

/** The new list, and what became of each certificate. */
export interface RevokeResult extends Publication {
  revoked: { serialNumber: string; certificate: Certificate | undefined; wasRevoked: boolean }[]
  /** Certificates of other CAs. Peers accept them until that CA, whose file is named if it is known, signs a list. */
  elsewhere: { certificate: Certificate; caFile: string | undefined; reason: Reason }[]
}

/** What was asked for, as the record knows it. */
interface Targets {
  entries: Entry[]
  devices: string[]
  serials: string[]
  strangers: Certificate[]
}

export async function revoke(context: Context, options: RevokeOptions): Promise<RevokeResult> {
  checkOptions(options, ['certificates', 'names', 'serials', 'reason', 'force', 'file', 'days'])
  const { file, days, force = false } = options
  const [certificates, names] = [listOf(options.certificates), listOf(options.names)]
  const serials = listOf(options.serials).map(parseSerialNumber)
  const reason: Reason = parseReason(options.reason ?? 'unspecified')
  if (options.reason !== undefined && certificates.length + names.length + serials.length === 0) {
    throw invalidArgument('There is a reason, and nothing to revoke.', 'Name a device, or leave out the reason.')
  }
  checkPublishing({ file, days })
  await checkUsable(context)
  if (file !== undefined) await takeListFile(context, file)

  // Revoking cannot be undone, so nothing is written until every target is found.
  const targets: Targets = { entries: [], devices: [], serials: [], strangers: [] }
  for (const certificate of certificates) await findCertificate(context, certificate, targets)
  for (const name of names) targets.devices.push(await findName(context, name))
  for (const serial of serials) await findSerial(context, serial, force, targets)

  const cause = { at: Date.now(), reason }
  const listed = new Set((await revokedSerials(context.facts, context.id, targets.serials)).map(({ serial }) => serial))
  const devices = [...targets.devices, ...targets.entries.map(({ device }) => device)]
  const before = await coverageOf(context.facts, await context.facts.find('revocations', devices))
  const written = await writeRevocations(context, targets, cause)
  const fresh = targets.serials.filter((serial) => !listed.has(serial))
  await context.facts.add(
    serialFacts(
      context.id,
      fresh.map((serialNumber) => ({ serialNumber, revokedAt: new Date(cause.at), reason })),
    ),
  )
  const publication = await publish(context, { file, days })

  const result: RevokeResult = {
    ...publication,
    revoked: targets.serials.map((serialNumber) => ({
      serialNumber,
      certificate: undefined,
      wasRevoked: listed.has(serialNumber),
    })),
    elsewhere: targets.strangers.map((certificate) => ({ certificate, caFile: undefined, reason })),
  }
  const seen = new Set<string>()
  for (const [id, covered] of [...(await coverageOf(context.facts, written)).certificates].sort(([, a], [, b]) =>
    byAge(a.entry, b.entry),
  )) {
    if (seen.has(covered.entry.id)) continue
    seen.add(covered.entry.id)
    await report(context, before.certificates.get(id) ?? covered, before.certificates.has(id), result)
  }
  return result
}

function listOf<T>(items: readonly T[] = []): T[] {
  if (Array.isArray(items)) return items
  throw invalidArgument('What to revoke is not a list.', 'Pass an array, also for one.')
}

const isItself = ({ subject }: Certificate): ErafError =>
  invalidArgument(`"${subject}" is this CA itself.`, 'Revoke a CA with the one above it.')

async function findCertificate(
  { facts, issuer, id }: Context,
  certificate: Certificate,
  targets: Targets,
): Promise<void> {
  if (authorityId(certificate) === id) throw isItself(certificate)
  if (await issuer.hasIssued(certificate)) await takeCertificates(facts, issuer.certificate, [certificate])
  const entries = await entriesOf(facts, certificate)
  targets.entries.push(...entries)
  if (entries.length === 0) targets.strangers.push(certificate)
}

async function findName({ facts, issuer, id }: Context, name: string): Promise<string> {
  const device = deviceKey(String(name))
  if (device === deviceKey(nameOf(issuer.certificate))) {
    const hasNamesake = (await entriesOfDevices(facts, [device])).some((entry) => entry.issuer === id)
    if (!hasNamesake) throw isItself(issuer.certificate)
  }
  for (const kind of ['names', 'invited']) if ((await facts.find(kind, [device])).length > 0) return device
  throw new ErafError(
    'not_recorded',
    `The record has no device named "${printable(String(name))}".`,
    "Look the name up with 'eraf cert status', or give the device's file or certificate.",
  )
}

async function findSerial(
  { facts, issuer, id }: Context,
  serial: string,
  force: boolean,
  targets: Targets,
): Promise<void> {
  const entries = await entriesWithSerials(facts, [serial])
  const own: Entry[] = []
  for (const entry of entries) if (await isIssuedBy(entry, issuer.certificate, id)) own.push(entry)
  if (own.length > 0) targets.entries.push(...own)
  else if (force || (await revokedSerials(facts, id, [serial])).length > 0) targets.serials.push(serial)
  // A serial number that easy-rsa or OpenSSL counted up says nothing across CAs. A random one is meant.
  else if (entries.length > 0 && serial.length >= 16) targets.entries.push(...entries)
  else throw await unknownSerial(facts, serial)
}

async function unknownSerial(facts: Facts, serial: string): Promise<ErafError> {
  const asHex = /^\d+$/.test(serial) ? parseSerialNumber(BigInt(serial).toString(16)) : undefined
  const [meant] = asHex === undefined ? [] : await entriesWithSerials(facts, [asHex])
  const guess = meant
    ? `It looks like decimal: in hex it is that of "${certificateOf(meant).subject}", so give --serial ${asHex}.`
    : serial.length < 16
      ? "It is probably the device's own serial number, and not its certificate's: give --name or the device's file."
      : "Compare it with 'eraf cert status', and give it in hex."
  const hint = `${guess} For a certificate from before the record, add --force.`
  return new ErafError('not_recorded', `The record has no certificate with the serial number ${serial}.`, hint)
}

/** Under each device's lock, so that a certificate from an invitation is either seen here or refused there. */
async function writeRevocations(context: Context, targets: Targets, cause: Cause): Promise<Fact[]> {
  const named = groupBy(targets.entries, ({ device }) => device)
  const written: Fact[] = []
  for (const device of new Set([...targets.devices, ...named.keys()])) {
    await withDevice(context, device, async ({ facts }) => {
      const wholeName = targets.devices.includes(device)
      const entries = wholeName ? await entriesOfDevices(facts, [device]) : (named.get(device) ?? [])
      const [lines, certificates] = [await linesOf(facts, device, entries), entries.map(({ id }) => id)]
      const fact = revocationFact(
        device,
        cause,
        cause.reason === 'superseded' ? { certificates } : { lines, wholeName },
      )
      const isRepeat = (await revocationsOfDevices(facts, [device])).some(
        (earlier) => !wholeName && lines.every((line) => earlier.lines.includes(line)),
      )
      if (!isRepeat) await facts.add([fact])
      written.push(fact)
    })
  }
  return written
}

/** With the lines whose keys these replaced. Those are apart if they were taken in from an earlier CA. */
async function linesOf(facts: Facts, device: string, entries: Entry[]): Promise<string[]> {
  const all = await entriesOfDevices(facts, [device])
  const lines = new Set(entries.map(({ line }) => line))
  const uses = await usesOfKeys(
    facts,
    all.map(({ key }) => key),
  )
  for (const line of lines) {
    const keys = new Set(all.filter((entry) => entry.line === line).map(({ key }) => key))
    for (const use of uses) if (use.device === device && keys.has(use.replacedBy ?? '')) lines.add(use.line)
  }
  return [...lines]
}

async function report(
  context: Context,
  { entry, at, reason }: Covered,
  wasRevoked: boolean,
  result: RevokeResult,
): Promise<void> {
  const certificate = certificateOf(entry)
  if (await isIssuedBy(entry, context.issuer.certificate, context.id)) {
    result.revoked.push({ serialNumber: entry.serial, certificate, wasRevoked })
  } else if (entry.notAfter >= Date.now()) {
    const other = entry.issuer === undefined ? undefined : await authorityWithId(context.facts, entry.issuer)
    const list = other && (await latestList(context.facts, other.certificate))
    if ((list?.madeAt ?? 0) < at) result.elsewhere.push({ certificate, caFile: other?.file, reason })
  }
}
