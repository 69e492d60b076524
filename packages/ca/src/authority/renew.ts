// A renewal is checked, signed, recorded, and checked again before anyone gets it.
import { type Container, ErafError } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { DAY, isSignedBy, RENEWAL_OPTIONS, renewAlong, renewalPath, renewCertificateAlong } from '@eraf/x509/internal'
import { filterAsync, findAsync } from '../collections.js'
import { formatDate } from '../days.js'
import { certificatesWithKey, entriesNamed, entriesOf } from '../record/certificates.js'
import { certificateOf, type Entry, entryFor, factsOf, keyFact } from '../record/entries.js'
import { authorityId, certificateId, keyId, nameOf } from '../record/ids.js'
import { importCertificates } from '../record/import.js'
import { checkKey, lookUpEntry, refuseRevoked, revokedError } from '../record/look-up.js'
import { type Metadata, metadataFacts, metadataOf } from '../record/metadata.js'
import { type Context, checkMayIssue, withLock } from './context.js'
import { checkOldCa, issuerOf, type Path, readTrust, type Trust } from './old-ca.js'

type Certificate = x509.Certificate

/** The options of `renew` in `@eraf/x509`. `crl` is needed only for another CA whose record is elsewhere. */
export interface RenewOptions extends Omit<x509.RenewOptions, 'caKey' | 'newKey' | 'type'> {
  /** Replaces the key. From then on the old one is refused, so store this one durably first. */
  newKey?: PrivateKey | undefined
  /** Says that the certificate is a CA's. Without it, such a certificate is refused. */
  authority?: boolean | undefined
}

export const RENEW_OPTIONS = [
  ...RENEWAL_OPTIONS,
  'newKey',
  'authority',
  'roots',
  'signer',
  'signedBy',
  'signatureContext',
]

/** A renewal that has passed its checks. */
export interface Renewal {
  old: Certificate
  oldCa: Certificate
  /** The ID of the new certificate's key. */
  key: string
  metadata: Metadata
  /** The old certificate's entry. A root has none. */
  entry?: Entry | undefined
  /** The certificate that has replaced the old one already, if it has this key. */
  successor?: Certificate | undefined
  /** What to pass on to `@eraf/x509`. */
  overrides: Pick<x509.RenewOptions, 'days' | 'trust' | 'crl' | 'onWarning'>
}

export async function renew(context: Context, container: Container, given?: RenewOptions): Promise<Container> {
  const options = readOptions(given, RENEW_OPTIONS)
  if (typeof options.newKey === 'boolean') {
    throw invalidArgument('newKey is not a private key.', 'Make and store one first, or use renewFile.')
  }
  const signed = await signRenewal(context, container, chainOf(container), options)
  try {
    await recordRenewal(context, signed.renewal, signed.certificate)
    return signed.container
  } catch (error) {
    signed.container.wipe()
    throw error
  }
}

/** Throws `no_certificate` for an empty chain. */
export function chainOf(container: Container): Path {
  const [leaf = x509.certificate(container), ...above] = x509.certificateChain(container)
  return [leaf, ...above]
}

/** A renewed copy of the container, which must not be handed out before `recordRenewal`. */
export async function signRenewal(
  context: Context,
  container: Container,
  [old, ...chain]: Path,
  { authority, ...options }: RenewOptions,
): Promise<{ renewal: Renewal; container: Container; certificate: Certificate }> {
  if (!authority) refuseAuthority(old)
  const copy = container.clone()
  try {
    const trust = readTrust(options)
    const path = (await renewalPath(context.issuer, old, { chain, trust: trust.roots })) as Path
    const renewal = await checkRenewal(context, path, trust, options.newKey?.publicKey, options)
    return { renewal, ...(await renewAlong(context.issuer, path, copy, { ...options, ...renewal.overrides })) }
  } catch (error) {
    copy.wipe()
    throw error
  }
}

export async function renewCertificate(
  context: Context,
  old: Certificate,
  given?: x509.RenewCertificateOptions,
): Promise<Certificate> {
  const options = readOptions(given, [...RENEWAL_OPTIONS, 'publicKey', 'chain'])
  refuseAuthority(old)
  const trust = readTrust(options)
  const path = await renewalPath(context.issuer, old, { chain: options.chain, trust: trust.roots })
  return renewPath(context, path as Path, trust, options)
}

/** Renews the first certificate of a path that `renewalPath` has verified. */
export async function renewPath(
  context: Context,
  path: Path,
  trust: Trust,
  options: x509.RenewCertificateOptions,
): Promise<Certificate> {
  const renewal = await checkRenewal(context, path, trust, options.publicKey, options)
  if (renewal.successor) return renewal.successor
  const renewed = await renewCertificateAlong(context.issuer, path, { ...options, ...renewal.overrides })
  return recordRenewal(context, renewal, renewed, { acceptSuccessor: true })
}

export function refuseAuthority({ isAuthority, subject }: Certificate): void {
  if (!isAuthority) return
  const reason = `The certificate "${subject}" is a CA's, and is renewed only when it is named by itself.`
  throw new ErafError('is_authority', reason, "If you know where it came from, give 'eraf cert renew' this file alone.")
}

async function checkRenewal(
  context: Context,
  path: Path,
  { roots, lists }: Trust,
  newKey: PublicKey | undefined,
  options: Omit<RenewOptions, 'newKey'>,
): Promise<Renewal> {
  const { facts, issuer } = context
  const [old, oldCa] = [path[0], issuerOf(path)]
  const crl = await checkOldCa(context, path, lists)
  await checkMayIssue(context)
  const stored = await metadataOf(facts, old, oldCa)
  const days = options.days ?? stored.days ?? (await uncutLifetime(context, old, oldCa))
  const metadata = { ...stored, days: days ?? old.days }
  const overrides = { days, trust: roots, crl, onWarning: options.onWarning ?? context.warn }
  const renewal = { old, oldCa, key: keyId(newKey ?? old), metadata, overrides }
  // A root is in no record.
  if (old === oldCa) return renewal

  const { entry, successor } = await checkRecord(context, renewal)
  const { addSan, removeSan, profile, crlUrl } = options
  const isChanged = addSan?.length || removeSan?.length || options.roots || profile || crlUrl
  const isSame = !isChanged && renewal.key === keyId(old) && authorityId(oldCa) === context.id
  if (isSame && issuer.notAfter <= old.notAfter && Date.now() + metadata.days * DAY > +issuer.notAfter) {
    const reason = `A renewal would gain no time, because the CA ends on ${formatDate(issuer.notAfter)}.`
    const hint = "Renew the CA with 'eraf cert renew CA --ca PARENT', or move to a new one with --trust OLD_ROOT."
    throw new ErafError('nothing_gained', reason, hint)
  }
  return { ...renewal, entry, successor }
}

/** For a certificate that its CA's end cut short before there was a record: the lifetime of the one before it. */
async function uncutLifetime({ facts }: Context, old: Certificate, oldCa: Certificate): Promise<number | undefined> {
  if (+old.notAfter !== +oldCa.notAfter) return undefined
  const all = (await entriesNamed(facts, nameOf(old))).map(certificateOf)
  const uncut = all.filter(({ subject, notAfter }) => subject === old.subject && notAfter < old.notAfter)
  const previous = await findAsync(uncut, (each) => isSignedBy(each, oldCa))
  return previous && Math.max(previous.days, old.days)
}

/** Throws if the old certificate or the new key is revoked, or if another key than that has replaced the old one. */
async function checkRecord(
  context: Context,
  { old, oldCa, key }: Renewal,
): Promise<Pick<Renewal, 'entry' | 'successor'>> {
  const { facts, clock } = context
  let entries = await entriesOf(facts, old)
  if (entries.length === 0) {
    clock.refuseFuture(old.notBefore, 'the certificate is')
    await importCertificates(facts, oldCa, [old])
    entries = await entriesOf(facts, old)
  }
  const { revoked, replacedBy } = await lookUpEntry(facts, entryFor(old, { issuer: authorityId(oldCa) }), entries)
  if (revoked) throw revokedError(old, revoked)
  if (key !== keyId(old)) await checkKey(facts, key)
  if (replacedBy.length === 0) return { entry: entries[0] }

  const candidates = replacedBy.includes(key) ? await certificatesFor(context, key) : []
  const successor = candidates.find(({ subject }) => subject === old.subject)
  if (!successor) {
    const reason = `The key of "${old.subject}" was replaced by a later renewal, and only the current key is renewed.`
    const hint = "Use the device's current file. If that is lost, revoke the device and issue a new certificate."
    throw new ErafError('key_replaced', reason, hint)
  }
  await refuseRevoked(facts, successor, context.id)
  return { entry: entries[0], successor }
}

/** The certificates that this CA signed for a key, newest first. */
export const certificatesFor = async ({ facts, ca }: Context, key: string): Promise<Certificate[]> =>
  filterAsync(await certificatesWithKey(facts, key), (each) => isSignedBy(each, ca))

/** Returns `renewed`; or with `acceptSuccessor`, the certificate that another request has just got for the same key. */
export async function recordRenewal(
  context: Context,
  renewal: Renewal,
  renewed: Certificate,
  { acceptSuccessor = false } = {},
): Promise<Certificate> {
  const { facts, clock, issuer, id } = context
  const { old, entry, key } = renewal
  if (!entry) return clock.noteToday(facts).then(() => renewed)

  const next = entryFor(renewed, { line: entry.line, issuer: id, renews: certificateId(old), issuedAt: Date.now() })
  const added = [...(await metadataFacts(issuer, renewed, renewal.metadata)), ...factsOf(next)]
  if (key === keyId(old)) await facts.add(added.filter(({ kind }) => kind !== 'keys'))
  else {
    // Of two requests at once with different new keys, only one gets a certificate.
    const winner = await withLock(context, `device ${entry.device}`, async (locked) => {
      const { successor } = await checkRecord(locked, renewal)
      if (successor && acceptSuccessor) return successor
      await locked.facts.add(added)
      // A second write, so that no power cut leaves the old key replaced and its successor lost.
      await locked.facts.add([keyFact({ ...entry, key: keyId(old) }, key)])
      return renewed
    })
    if (winner !== renewed) return winner
  }
  await clock.noteToday(facts)
  // A revocation that this check misses was written after the new certificate, so its list has that too.
  const { revoked, replacedBy } = await lookUpEntry(facts, next, [next])
  if (revoked) throw revokedError(old, revoked)
  if (replacedBy.length > 0) await checkKey(facts, key)
  return renewed
}
