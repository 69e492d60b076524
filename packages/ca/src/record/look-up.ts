// Whether one certificate, key or name is revoked, in a few reads. `revoked-set.ts` answers that for all at once.
import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import { filterAsync } from '../collections.js'
import { formatDate } from '../days.js'
import { entriesNamed, entriesOf, usesOfKeys } from './certificates.js'
import { type Entry, entryFor, type KeyUse } from './entries.js'
import { authorityId, deviceId } from './ids.js'
import {
  bansOfDevice,
  type Cause,
  coversByName,
  coversLine,
  revocationsOfDevices,
  revokedSerials,
} from './revocations.js'
import type { Facts } from './store.js'

/** What the record knows about one certificate. */
export interface LookUp {
  revoked: Cause | undefined
  /** The keys that have replaced its key, in renewals of the same device. */
  replacedBy: string[]
}

/** `issuer` is the ID of the CA that signed the certificate, if that is known. */
export async function lookUp(facts: Facts, certificate: Certificate, issuer?: string): Promise<LookUp> {
  return lookUpEntry(facts, entryFor(certificate, { issuer }), await entriesOf(facts, certificate))
}

/** `own` is made from the certificate itself, and `entries` are what the record has stored for it. */
export async function lookUpEntry(facts: Facts, own: Entry, entries: Entry[]): Promise<LookUp> {
  const known = entries.length > 0 ? entries : [own]
  const uses = await usesOfKeys(facts, [own])
  const lines = [...known, ...uses]
  const revocations = await revocationsOfDevices(facts, lines)
  const issuer = own.issuer ?? entries.find((entry) => entry.issuer)?.issuer
  const revoked =
    revocations.find((each) => lines.some((line) => coversLine(each, line))) ??
    revocations.find((each) => known.some((entry) => coversByName(each, entry))) ??
    revocations.find((each) => each.certificates.includes(own.id)) ??
    (issuer === undefined ? undefined : (await revokedSerials(facts, issuer, [own.serial]))[0])
  const replacedBy = uses.filter(({ device }) => device === own.device).flatMap((use) => use.replacedBy ?? [])
  return { revoked, replacedBy }
}

/** As `lookUp`, but throws `revoked`. */
export async function refuseRevoked(facts: Facts, certificate: Certificate, issuer?: string): Promise<LookUp> {
  const found = await lookUp(facts, certificate, issuer)
  if (found.revoked) throw revokedError(certificate, found.revoked)
  return found
}

/** Throws if a key is revoked or replaced, and so must not be certified. Returns the lines that have it. */
export async function checkKey(facts: Facts, key: string): Promise<KeyUse[]> {
  const uses = await usesOfKeys(facts, [{ key }])
  const ban = (await revocationsOfDevices(facts, uses)).find((each) => uses.some((use) => coversLine(each, use)))
  const hint = 'Have the device make a new key, and a request with that.'
  if (ban) throw new ErafError('revoked', `This key was revoked ${describe(ban)}, and is never certified again.`, hint)
  if (uses.some(({ replacedBy }) => replacedBy)) {
    throw new ErafError('key_replaced', 'A renewal has replaced this key, so it is not certified again.', hint)
  }
  return uses
}

/** Whether a device was revoked, and has had no new certificate since. */
export async function isNameRevoked(facts: Facts, name: string): Promise<boolean> {
  const bans = await bansOfDevice(facts, deviceId(name))
  if (bans.length === 0) return false
  // Only the newest counts: a killed run may have left an earlier certificate that was never handed out.
  const [newest] = await entriesNamed(facts, name)
  return !newest || bans.some((each) => coversLine(each, newest) || coversByName(each, newest))
}

/** The revoked CAs on a path that ends with its root. */
export function revokedAuthorities(facts: Facts, path: readonly Certificate[]): Promise<Certificate[]> {
  const parentOf = (ca: Certificate): Certificate => path[path.indexOf(ca) + 1] as Certificate
  return filterAsync(path.slice(0, -1), async (ca) => (await lookUp(facts, ca, authorityId(parentOf(ca)))).revoked)
}

export function revokedError(certificate: Certificate, cause: Cause): ErafError {
  const hint =
    cause.reason === 'superseded'
      ? "Use the device's newer certificate, or make one with 'eraf cert issue'."
      : "Remove the file. If the device is still yours, give it a new key with 'eraf cert issue'."
  return new ErafError('revoked', `The certificate "${certificate.subject}" was revoked ${describe(cause)}.`, hint)
}

const describe = ({ at, reason }: Cause): string =>
  `on ${formatDate(at)}${reason === 'unspecified' ? '' : ` (${reason})`}`
