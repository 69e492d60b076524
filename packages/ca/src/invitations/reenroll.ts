// Whether a device's certificate earns the next one. The rules of every renewal hold; these are the ones on top.
import { ErafError } from '@eraf/core'
import { type Certificate, isSignedBy, type RevocationList, type SigningRequest, vouchFor } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import { vouch } from '../authority/vouch.js'
import { DAY, formatTime } from '../days.js'
import {
  byAge,
  certificateOf,
  entriesOf,
  entriesOfLines,
  nameOf,
  shortKey,
  usesOfKeys,
} from '../record/certificates.js'
import { deviceKey } from '../record/facts.js'
import { authorityId } from '../record/signed.js'
import { checkKey, revokedError, standingOf } from '../record/standing.js'
import type { Facts } from '../record/store.js'
import { isWhole } from '../record/whole.js'
import { about, type Grant, refuseOthersKey } from './grant.js'

/** What a device sends to enrol again. */
export interface Reenrolment {
  /** The caller has made sure that the device holds this certificate's key, as TLS does. */
  certificate: Certificate
  chain?: readonly Certificate[] | undefined
  request: SigningRequest
}

export interface Rules {
  days: number | undefined
  grace: number
  previous: Authority | undefined
  roots: Certificate[]
  lists: RevocationList[]
}

/** What to renew a certificate under. */
interface Grounds {
  chain: Certificate[]
  trust?: Certificate[]
  crl?: RevocationList[] | undefined
}

export async function reenroll(authority: Authority, sent: Reenrolment, rules: Rules): Promise<Grant> {
  const { certificate: old, chain = [], request } = sent
  const context = contextOf(authority)
  const previous = (await rules.previous?.issuer.hasIssued(old)) ? rules.previous : undefined
  // With a record of its own, that CA may have revoked or renewed something since the record was copied.
  const apart = previous && contextOf(previous).store.location !== context.store.location ? previous : undefined
  const grounds = previous
    ? groundsOf(previous, [...rules.lists, ...(apart ? [await apart.list()] : [])])
    : groundsUnderRoots([...chain], rules)
  const path = vouchFor(context.issuer, old, { chain: grounds.chain, trust: grounds.trust })
  const [, from = old] = await path.catch(refuseStranger)

  // From here on, the client is who its certificate says.
  const decide = async (): Promise<Grant> => {
    checkNames(old, request)
    const successor =
      (await successorOf(context, old, request, grounds)) ??
      (apart && (await successorOf(contextOf(apart), old, request, { chain: [] })))
    if (successor) return { certificate: successor, isRepeated: true }
    if (apart) await checkKey(apart.facts, shortKey(old.keyFingerprint))
    if (Date.now() > +old.notAfter && !(await isInGrace((apart ?? context).facts, old, from, rules.grace))) {
      await authority.checkStanding(old)
      const hint = 'Ask for an invitation, or for a server with a longer --grace.'
      throw new ErafError('expired', `The certificate expired at ${formatTime(old.notAfter)}.`, hint)
    }
    const options = { ...grounds, publicKey: request.publicKey, days: rules.days, onWarning: () => {} }
    return { certificate: await authority.renewCertificate(old, options), isRepeated: false }
  }
  return decide().catch(about(nameOf(old)))
}

/** The previous CA counts by itself, and not for its siblings under the same root. */
function groundsOf({ issuer }: Authority, lists: RevocationList[]): Grounds {
  return { chain: [...issuer.chain], trust: [...issuer.roots], crl: lists.length > 0 ? lists : undefined }
}

function groundsUnderRoots(chain: Certificate[], { roots, lists }: Rules): Grounds {
  return roots.length > 0 ? { chain, trust: roots, crl: lists.length > 0 ? lists : undefined } : { chain: [] }
}

/** Pruning keeps the newest certificate of a line. So one that is gone was replaced, although nothing says so now. */
async function isInGrace(facts: Facts, old: Certificate, from: Certificate, grace: number): Promise<boolean> {
  if (Date.now() > +old.notAfter + grace * DAY) return false
  return (await entriesOf(facts, old)).length > 0 || !(await isWhole(facts, from))
}

/** The usual words are for an operator, and quote the stranger's own text. */
function refuseStranger(error: unknown): never {
  if (!(error instanceof ErafError) || error.code === 'cannot_issue') throw error
  const hint = 'Enrol with an invitation. After a change of CA, the server needs --trust with the old one.'
  throw new ErafError('not_issued', 'The client certificate is not from this CA.', hint)
}

/** The names are kept whatever the request says. It may leave some out, as few clients can copy them all. */
function checkNames(old: Certificate, request: SigningRequest): void {
  const namesOf = ({ subject, names }: Certificate | SigningRequest): string[] =>
    [...subject.split(/, | \+ /), ...names].filter((name) => name !== '').map(deviceKey)
  const own = [...namesOf(old), deviceKey(nameOf(old))]
  if (namesOf(request).every((name) => own.includes(name))) return
  const hint = `Ask for "${old.subject}" and no other names. A new invitation can change them.`
  throw new ErafError('name_mismatch', 'The request is for a name that the certificate does not have.', hint)
}

/** The certificate that has followed `old` already, for the request's key. Its answer may have been lost. */
async function successorOf(
  context: Context,
  old: Certificate,
  { publicKey }: SigningRequest,
  grounds: Grounds,
): Promise<Certificate | undefined> {
  const { facts, issuer } = context
  const key = shortKey(publicKey.fingerprint)
  const uses = await usesOfKeys(facts, [key])
  if (uses.length === 0) return undefined
  const isSameKey = publicKey.fingerprint === old.keyFingerprint
  if (!isSameKey) refuseOthersKey(uses, deviceKey(nameOf(old)))

  const { from } = await vouch(context, [old, ...grounds.chain], grounds)
  const { revoked, replacements } = await standingOf(facts, old, authorityId(from))
  if (revoked) throw revokedError(old, revoked)
  if (isSameKey ? replacements.length > 0 : !replacements.some(({ replacedBy }) => replacedBy === key)) return undefined

  // The record only points to it. What counts is that a CA certified that key for the same subject.
  const entries = (await entriesOfLines(facts, uses)).filter((entry) => entry.key === key)
  for (const newest of entries.sort(byAge).reverse().map(certificateOf)) {
    if (newest.sha256 === old.sha256 || newest.notBefore < old.notBefore) break
    if (newest.keyFingerprint !== publicKey.fingerprint || newest.subject !== old.subject) continue
    if (!(await issuer.hasIssued(newest)) && !(await isSignedBy(newest, from))) continue
    if (!(await standingOf(facts, newest)).revoked) return newest
  }
  return undefined
}
