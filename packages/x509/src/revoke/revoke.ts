// Signs revocation lists (RFC 5280 section 5).
import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, fromHex } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { element, explicit, integer, sequence, TAG, time } from '@eraf/keys/internal/der'
import { type OnWarning, warnerOf } from '../arguments.js'
import { type Certificate, describe, detailsOf, quoted } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { parseSerialNumber } from '../certificate/serial-number.js'
import { signerOf } from '../certificate/signature.js'
import { certificate } from '../container/fields.js'
import { checkIssuer, type Issuer, withIssuer } from '../issue/issuer.js'
import { authorityKeyExtension, extension, extensionList, keyIdOf } from '../issue/write-extensions.js'
import { checkLimit } from '../limits.js'
import { parseCertificates } from '../read/parse-certificates.js'
import { timeOf, validityOf } from '../time.js'
import { isSignedBy } from '../validate/is-signed-by.js'
import { type ListEntry, parseReason, writeEntry } from './entry.js'
import { listDetails, parseRevocationLists, type RevocationInput, RevocationList } from './revocation-list.js'
import { listFault } from './status.js'

/** A certificate, a container or a file with one, or a serial number in hex. */
export type Revocable = Certificate | Container | BytesOrText

/** The options of `revoke`. */
export interface RevokeOptions {
  /** The CA's present list, whose entries are all kept. Leave it out only for the first. */
  crl?: RevocationInput | undefined
  /** As in RFC 5280, such as `keyCompromise` or `superseded`; also written as `key-compromise`. */
  reason?: string | undefined
  /** How long the list is current. Default: 30. */
  days?: number | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Called for each problem with the CA's chain, such as its expiry. */
  onWarning?: OnWarning | undefined
}

/** What a new revocation list says. */
export interface ListOptions {
  /** Everything that it revokes, each serial number once. */
  entries: Iterable<ListEntry>
  /** The CRL number. It must be above that of every earlier list. */
  number: bigint
  /** How long it is current. Default: 30. */
  days?: number | undefined
  /** When it starts. Default: five minutes ago. Of two lists, OpenSSL takes the one that starts later. */
  thisUpdate?: Date | undefined
  /** An earlier list of this CA, whose other extensions, such as its distribution point, are kept. Its entries are not. */
  like?: RevocationList | undefined
}

/** The CA's next revocation list, as PEM. With nothing to revoke, it only renews the dates, or starts an empty list. */
export async function revoke(
  ca: Container | Issuer,
  certificates: Revocable | readonly Revocable[],
  options: RevokeOptions = {},
): Promise<string> {
  checkOptions(options, ['crl', 'reason', 'days', 'caKey', 'onWarning'])
  const [days, reason, warn] = [options.days, parseReason(options.reason ?? 'unspecified'), warnerOf(options.onWarning)]
  const targets = (Array.isArray(certificates) ? certificates : [certificates]).flatMap(targetsOf)
  const present = options.crl === undefined ? undefined : parseRevocationLists(options.crl)
  if (options.reason !== undefined && targets.length === 0) {
    throw invalidArgument('There is a reason, and nothing to revoke.', 'Name a certificate, or leave out the reason.')
  }

  return withIssuer(ca, options.caKey, async (issuer) => {
    for (const problem of issuer.problems) warn(problem)
    const previous = present && (await ownList(present, issuer))
    for (const each of targets) if (typeof each !== 'string') await checkIssued(issuer, each)
    const serials = new Set(targets.map((each) => (typeof each === 'string' ? each : each.serialNumber)))
    const unlisted = [...serials].filter((serial) => !previous?.has(serial))
    const entries = unlisted.map((serialNumber) => ({ serialNumber, revokedAt: new Date(), reason }))
    const number = (previous?.number ?? 0n) + 1n
    return (await writeList(issuer, { entries, number, days, like: previous }, previous)).toPem()
  })
}

/** Signs a list with exactly these entries. A CA that has expired can still do so. */
export async function signList(issuer: Issuer, options: ListOptions): Promise<RevocationList> {
  checkIssuer(issuer)
  checkOptions(options, ['entries', 'number', 'days', 'thisUpdate', 'like'])
  if (typeof options?.entries?.[Symbol.iterator] !== 'function') {
    throw invalidArgument('The entries are missing.', 'Pass a list of them, which may be empty.')
  }
  if (options.like === undefined || options.like instanceof RevocationList) return writeList(issuer, options)
  throw invalidArgument('like is not a RevocationList.', 'Get one from parseRevocationLists.')
}

function targetsOf(item: Revocable): (Certificate | string)[] {
  if (item instanceof Container) return [certificate(item)]
  // No certificate is this short.
  if (typeof item === 'string' && item.length < 128) return [parseSerialNumber(item)]
  // If the file also holds the chain, its CAs must not be revoked with the leaf.
  const all = parseCertificates(item)
  const isAbove = (each: Certificate): boolean =>
    all.some((other) => other !== each && detailsOf(other).issuer.key === detailsOf(each).subject.key)
  const leaves = all.filter((each) => !isAbove(each))
  return leaves.length > 0 ? leaves : all
}

async function checkIssued(issuer: Issuer, target: Certificate): Promise<void> {
  if (target.sha256 === issuer.certificate.sha256) {
    throw invalidArgument(`${describe(target)} is this CA itself.`, 'Revoke a CA with the one above it.')
  }
  if (await isSignedBy(target, issuer.certificate)) return
  const reason = `The certificate ${describe(target)} was not issued by this CA, whose list would not count for it.`
  throw new ErafError('not_issued', reason, `Revoke it with its issuer, ${quoted(target.issuer)}.`)
}

async function ownList(lists: RevocationList[], issuer: Issuer): Promise<RevocationList> {
  const [list, another] = lists as [RevocationList, RevocationList?]
  const fault = another ? 'is one of several in its file' : await listFault(list, issuer.certificate)
  if (!fault) return list
  const hint = "Give this CA's own list, in a file by itself. If it was changed, restore it from a copy."
  throw new ErafError('invalid_crl', `The present revocation list ${fault}.`, hint)
}

/** The entries of `previous` are carried over byte for byte, so that nothing in them is lost. */
async function writeList(issuer: Issuer, options: ListOptions, previous?: RevocationList): Promise<RevocationList> {
  const { number, days = 30, like } = options
  const ca = detailsOf(issuer.certificate)
  if (!allowsKeyUsage(ca, KEY_USAGE.cRLSign)) {
    const reason = `The CA ${describe(issuer.certificate)} has a key usage that does not allow signing revocation lists.`
    throw new ErafError('cannot_issue', reason, 'Have its certificate made again with cRLSign.')
  }
  // Section 5.2.3 allows 20 bytes.
  if (typeof number !== 'bigint' || number < 0n || number >= 2n ** 159n) {
    throw invalidArgument('The number of the list is not valid.', 'Give a bigint that is 0 or more, of up to 20 bytes.')
  }
  const old = previous && listDetails(previous)
  const { notBefore, notAfter } = validityOf(days)
  // Of two lists, OpenSSL takes the one that starts later.
  const afterOld = Math.min(Date.now(), Math.max(notBefore, (old?.thisUpdate ?? 0) + 1000))
  const dates = [options.thisUpdate === undefined ? afterOld : timeOf(options.thisUpdate), notAfter].flatMap(time)

  const entries = old?.entries?.content.length ? [old.entries.content] : []
  let count = previous?.size ?? 0
  for (const entry of options.entries) {
    checkLimit('listEntries', ++count)
    entries.push(writeEntry(entry))
  }
  const extensions = extensionList({
    ...(like && listDetails(like).encoded),
    ...authorityKeyExtension(keyIdOf(issuer.certificate)),
    ...extension('cRLNumber', integer(fromHex(number.toString(16).padStart(40, '0')) as Uint8Array)),
  })
  const { algorithm, sign } = signerOf(issuer.key)
  const revoked = entries.length > 0 ? element(TAG.SEQUENCE, entries) : []
  const der = await sign(sequence(integer(1), algorithm, ca.subject.der, dates, revoked, explicit(0, extensions)))
  // As PEM with CRLF, 48 bytes take 66.
  checkLimit('writtenListLength', (der.length / 48) * 66)
  return new RevocationList(der)
}
