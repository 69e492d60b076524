// Whether one certificate or key is revoked, in a few look-ups. `coverage.ts` answers the same for all at once.
import { ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'
import { formatTime } from '../days.js'
import { byAge, type Entry, entriesOf, entriesOfDevices, entryFor, type KeyUse, usesOfKeys } from './certificates.js'
import { type Cause, coversByName, coversLine, revocationsOfDevices, revokedSerials } from './revocations.js'
import type { Facts } from './store.js'

export interface Standing {
  /** Empty if the record lacks the certificate. */
  entries: Entry[]
  revoked: Cause | undefined
  /** Where a renewal of this device has replaced its key. */
  replacements: KeyUse[]
}

/** `issuer` is the ID of the CA that signed it, if that is known. */
export async function standingOf(facts: Facts, certificate: Certificate, issuer?: string): Promise<Standing> {
  return standingOfEntries(facts, entryFor(certificate), await entriesOf(facts, certificate), issuer)
}

/** `own` is made from the certificate itself, and `entries` are what the record has of it. */
export async function standingOfEntries(
  facts: Facts,
  own: Entry,
  entries: Entry[],
  issuer?: string,
): Promise<Standing> {
  const known = entries.length > 0 ? entries : [own]
  const uses = await usesOfKeys(facts, [own.key])
  const lines = [...known, ...uses]
  const revocations = await revocationsOfDevices(
    facts,
    lines.map(({ device }) => device),
  )
  const signer = issuer ?? entries.find((entry) => entry.issuer)?.issuer
  const revoked =
    revocations.find((each) => lines.some((line) => coversLine(each, line))) ??
    revocations.find((each) => known.some((entry) => coversByName(each, entry))) ??
    revocations.find((each) => each.certificates.includes(own.id)) ??
    (signer === undefined ? undefined : (await revokedSerials(facts, signer, [own.serial]))[0])
  return {
    entries,
    revoked,
    replacements: uses.filter(({ replacedBy, device }) => replacedBy && device === own.device),
  }
}

/** Throws unless a key may be certified. */
export async function checkKey(facts: Facts, key: string): Promise<void> {
  const uses = await usesOfKeys(facts, [key])
  if (uses.length === 0) return
  const revocations = await revocationsOfDevices(
    facts,
    uses.map(({ device }) => device),
  )
  const banned = revocations.find((each) => uses.some((use) => coversLine(each, use)))
  const hint = 'Have the device make a new key, and a request with that.'
  if (banned) {
    throw new ErafError('revoked', `This key was revoked ${describeCause(banned)}, and is never certified again.`, hint)
  }
  if (uses.some(({ replacedBy }) => replacedBy)) {
    throw new ErafError('key_replaced', 'A renewal has replaced this key, so it is not certified again.', hint)
  }
}

/** Whether a device was revoked, and has started no line since. */
export async function isNameRevoked(facts: Facts, device: string): Promise<boolean> {
  const revocations = (await revocationsOfDevices(facts, [device])).filter(({ reason }) => reason !== 'superseded')
  if (revocations.length === 0) return false
  const isCovered = (entry: Entry): boolean =>
    revocations.some((each) => coversLine(each, entry) || coversByName(each, entry))
  const entries = await entriesOfDevices(facts, [device])
  // A run that was killed may have left an earlier line, which nobody holds.
  const newest = entries.sort(byAge).at(-1)
  return !newest || isCovered(newest)
}

export function revokedError(certificate: Certificate, cause: Cause): ErafError {
  const reason = `The certificate "${certificate.subject}" was revoked ${describeCause(cause)}.`
  const hint =
    cause.reason === 'superseded'
      ? "Use the device's newer certificate, or make one with 'eraf cert issue'."
      : "Remove the file. If the device is still yours, give it a new key with 'eraf cert issue'."
  return new ErafError('revoked', reason, hint)
}

const describeCause = ({ at, reason }: Cause): string =>
  `on ${formatTime(at).slice(0, 10)}${reason === 'unspecified' ? '' : ` (${reason})`}`
