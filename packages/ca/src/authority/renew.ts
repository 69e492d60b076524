// What may be renewed. A renewal is checked, signed, recorded, and checked again before anyone gets it.
import { type Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import * as x509 from '@eraf/x509'
import { DAY, formatTime } from '../days.js'
import { invalidArgument } from '../errors.js'
import {
  byAge,
  certificateId,
  certificateOf,
  type Entry,
  entriesOfDevices,
  entriesOfLines,
  entryFor,
  factsOf,
  keyFact,
  nameOf,
  shortKey,
  usesOfKeys,
} from '../record/certificates.js'
import { deviceKey } from '../record/facts.js'
import { authorityId } from '../record/signed.js'
import { checkKey, revokedError, type Standing, standingOf, standingOfEntries } from '../record/standing.js'
import type { Facts } from '../record/store.js'
import { type Terms, termsFacts, termsOf } from '../record/terms.js'
import { type Context, withDevice } from './context.js'
import { checkMaySign } from './issue.js'
import { takeCertificates } from './take-in.js'
import { vouch } from './vouch.js'

type Certificate = x509.Certificate

/** The options of `renew` in `@eraf/x509`. `crl` is needed only for another CA whose record is elsewhere. */
export interface RenewOptions extends Omit<x509.RenewOptions, 'caKey' | 'newKey' | 'type'> {
  /** Replaces the key. From then on the old one is refused, so store this one durably first. */
  newKey?: PrivateKey | undefined
  /** Says that the certificate is a CA's. Without it, such a certificate is refused. */
  authority?: boolean | undefined
}

/** The options of `renewCertificate` in `@eraf/x509`. */
export type RenewCertificateOptions = x509.RenewCertificateOptions

const SHARED_OPTIONS = ['days', 'addSan', 'removeSan', 'trust', 'crl', 'crlUrl', 'profile', 'onWarning']
export const RENEW_OPTIONS = [
  ...SHARED_OPTIONS,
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
  /** The CA that issued it. */
  from: Certificate
  /** `undefined` for a root, which is in no record. */
  entry: Entry | undefined
  /** The key of the new certificate. */
  key: string
  terms: Terms
  /** Set if the old key was replaced already, by this very key. */
  successor: Certificate | undefined
  /** What to pass on to `@eraf/x509`. */
  options: Pick<x509.RenewOptions, 'days' | 'trust' | 'crl' | 'onWarning'>
}

export async function renewCertificate(
  context: Context,
  old: Certificate,
  options: RenewCertificateOptions,
): Promise<Certificate> {
  checkOptions(options, [...SHARED_OPTIONS, 'publicKey', 'chain'])
  const { chain = [], publicKey } = options
  const above = Array.isArray(chain) && chain.length === 0 ? [] : x509.parseCertificates(chain)
  const renewal = await checkRenewal(context, [old, ...above], publicKey, options)
  if (renewal.successor) return renewal.successor
  const renewed = await x509.renewCertificate(context.issuer, old, { ...options, ...renewal.options })
  return (await recordRenewal(context, renewal, renewed, { mayFetch: true })) ?? renewed
}

export async function renew(context: Context, container: Container, options: RenewOptions): Promise<Container> {
  checkOptions(options, RENEW_OPTIONS)
  if (typeof options.newKey === 'boolean') {
    throw invalidArgument(
      'newKey is not a private key.',
      'Make one and store it first, or use renewFile, which does both.',
    )
  }
  const chain = chainOf(container)
  const copy = container.clone()
  const { renewal, renewed } = await signRenewal(context, copy, chain, options).finally(() => copy.wipe())
  try {
    await recordRenewal(context, renewal, x509.certificate(renewed))
    return renewed
  } catch (error) {
    renewed.wipe()
    throw error
  }
}

/** Throws `no_certificate` for an empty chain. */
export function chainOf(container: Container): [Certificate, ...Certificate[]] {
  const [leaf = x509.certificate(container), ...above] = x509.certificateChain(container)
  return [leaf, ...above]
}

/** The renewed container, which must not leave before `recordRenewal`. */
export async function signRenewal(
  context: Context,
  container: Container,
  chain: Certificate[],
  options: RenewOptions,
): Promise<{ renewal: Renewal; renewed: Container }> {
  const { authority, ...rest } = options
  const renewal = await checkRenewal(context, chain, rest.newKey?.publicKey, options)
  return { renewal, renewed: await x509.renew(context.issuer, container, { ...rest, ...renewal.options }) }
}

async function checkRenewal(
  context: Context,
  certificates: Certificate[],
  newKey: PublicKey | undefined,
  options: Omit<RenewOptions, 'newKey'>,
): Promise<Renewal> {
  const { facts, clock, issuer } = context
  const old = certificates[0] as Certificate
  if (old.isAuthority && !options.authority) {
    const reason = `The certificate "${old.subject}" is a CA's, and is renewed only when it is named by itself.`
    throw new ErafError(
      'is_authority',
      reason,
      "If you know where it came from, give 'eraf cert renew' this file alone.",
    )
  }
  const { from, ...vouched } = await vouch(context, certificates, options)
  await checkMaySign(context)
  const key = shortKey(newKey?.fingerprint ?? old.keyFingerprint)
  const terms = await termsOf(facts, old, from)
  const days = options.days ?? terms.days ?? (await earlierLifetime(facts, old, from))
  const passed = { days, ...vouched, onWarning: options.onWarning ?? context.warn }
  const renewal = { old, from, key, terms: { ...terms, days: days ?? old.days }, options: passed }
  if (old.sha256 === from.sha256) return { ...renewal, entry: undefined, successor: undefined }

  let standing = await standingOf(facts, old, authorityId(from))
  if (standing.entries.length === 0) {
    clock.checkSeen(old.notBefore, 'the certificate is')
    await takeCertificates(facts, from, [old])
    standing = await standingOf(facts, old, authorityId(from))
  }
  const successor = await checkStanding(context, { old, key }, standing)
  const isChanged = key !== shortKey(old.keyFingerprint) || authorityId(from) !== context.id || changesAnything(options)
  const wantedEnd = Date.now() + renewal.terms.days * DAY
  if (!isChanged && issuer.notAfter <= old.notAfter && wantedEnd > +issuer.notAfter) throw nothingGained(issuer)
  return { ...renewal, entry: standing.entries[0], successor }
}

/** Of a certificate that the end of its CA cut short before there was a record, the one before it tells the lifetime. */
async function earlierLifetime(facts: Facts, old: Certificate, from: Certificate): Promise<number | undefined> {
  if (+old.notAfter !== +from.notAfter) return undefined
  const entries = await entriesOfDevices(facts, [deviceKey(nameOf(old))])
  for (const earlier of entries.sort(byAge).reverse().map(certificateOf)) {
    const isUncut = earlier.subject === old.subject && earlier.notAfter < old.notAfter
    if (isUncut && (await x509.isSignedBy(earlier, from))) return Math.max(earlier.days, old.days)
  }
  return undefined
}

const changesAnything = ({ addSan, removeSan, roots, profile, crlUrl }: RenewOptions): boolean =>
  Boolean(addSan?.length || removeSan?.length || roots || profile || crlUrl)

function nothingGained({ notAfter }: x509.Issuer): ErafError {
  return new ErafError(
    'nothing_gained',
    `A renewal would gain no time, because the CA ends on ${formatTime(notAfter).slice(0, 10)}.`,
    "Renew the CA with 'eraf cert renew CA --ca PARENT', or move to a new one with --trust OLD_ROOT.",
  )
}

/** Throws if the certificate is revoked, or its key replaced. Returns its successor, if that has the key asked for. */
async function checkStanding(
  context: Context,
  { old, key }: Pick<Renewal, 'old' | 'key'>,
  { revoked, replacements }: Standing,
): Promise<Certificate | undefined> {
  if (revoked) throw revokedError(old, revoked)
  if (key !== shortKey(old.keyFingerprint)) await checkKey(context.facts, key)
  if (replacements.length === 0) return undefined
  const successor = replacements.some(({ replacedBy }) => replacedBy === key) && (await successorOf(context, old, key))
  if (successor) return successor
  throw new ErafError(
    'key_replaced',
    `The key of "${old.subject}" was replaced by a later renewal, and only the current key is renewed.`,
    "Use the device's current file. If that is lost, revoke the device and issue a new certificate.",
  )
}

/** The record only points to it. What counts is that the CA certified that key for the same subject. */
async function successorOf(context: Context, old: Certificate, key: string): Promise<Certificate | undefined> {
  const successor = (await certificatesFor(context, key)).find(({ subject }) => subject === old.subject)
  const revoked = successor && (await standingOf(context.facts, successor, context.id)).revoked
  if (successor && revoked) throw revokedError(successor, revoked)
  return successor
}

/** The certificates that this CA signed for a key, newest first. */
export async function certificatesFor({ facts, issuer }: Context, key: string): Promise<Certificate[]> {
  const entries = (await entriesOfLines(facts, await usesOfKeys(facts, [key]))).filter((entry) => entry.key === key)
  const own: Certificate[] = []
  for (const certificate of entries.sort(byAge).reverse().map(certificateOf)) {
    if (shortKey(certificate.keyFingerprint) === key && (await issuer.hasIssued(certificate))) own.push(certificate)
  }
  return own
}

/** With `mayFetch`, returns the successor in place of recording `renewed`, if another request has just won. */
export async function recordRenewal(
  context: Context,
  renewal: Renewal,
  renewed: Certificate,
  { mayFetch = false } = {},
): Promise<Certificate | undefined> {
  const { old, entry, key, from } = renewal
  if (!entry) return void (await context.clock.note(context.facts))
  const known = { line: entry.line, issuer: context.id, renews: certificateId(old), issuedAt: Date.now() }
  const next = entryFor(renewed, known)
  const written = [...(await termsFacts(context.issuer, renewed, renewal.terms)), ...factsOf(next)]
  const oldKey = shortKey(old.keyFingerprint)
  if (key === oldKey) await context.facts.add(written.filter(({ kind }) => kind !== 'keys'))
  else {
    // Of two who ask at once with different new keys, only one gets a certificate.
    const winner = await withDevice(context, entry.device, async (locked) => {
      const successor = await checkStanding(locked, renewal, await standingOf(locked.facts, old, authorityId(from)))
      if (successor && mayFetch) return successor
      await locked.facts.add(written)
      // Apart, so that no power cut leaves the old key replaced and its successor lost.
      return void (await locked.facts.add([keyFact({ ...entry, key: oldKey }, key)]))
    })
    if (winner) return winner
  }
  await context.clock.note(context.facts)
  // A revocation that this look misses was written after the new certificate, so its list has that too.
  const { revoked, replacements } = await standingOfEntries(context.facts, next, [next], context.id)
  if (revoked) throw revokedError(old, revoked)
  if (replacements.length > 0) await checkKey(context.facts, key)
  return undefined
}
