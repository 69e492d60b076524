import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { checkName, checkOptions, invalidArgument } from '../arguments.js'
import { Certificate, describe, detailsOf } from '../certificate/certificate.js'
import { allowsKeyUsage, KEY_USAGE } from '../certificate/extensions.js'
import { certificate } from '../container/fields.js'
import { hasIssued, type Issuer, withIssuer } from '../issue/issuer.js'
import { validityOf } from '../issue/subject-options.js'
import { type OnWarning, warnerOf } from '../issue/warnings.js'
import { checkRevokedCount } from '../limits.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { type ListDetails, serialKey } from './read-list.js'
import { listDetails, parseRevocationLists, type RevocationInput, type RevocationList } from './revocation-list.js'
import { listFault } from './status.js'
import { writeList } from './write-list.js'

/** A certificate, a container or a file with one, or a serial number in hex. */
export type Revocable = Certificate | Container | BytesOrText

/** A certificate that is now on the list. Of one that was named by its serial number, nothing else is known. */
export interface Revocation {
  serialNumber: string
  certificate: Certificate | undefined
  /** Whether it was on the list before. Its entry then stays as it was. */
  wasListed: boolean
}

export interface RevokeOptions {
  /** The CA's present list, whose entries are all kept. Leave it out only for the first. */
  crl?: RevocationInput | undefined
  /** As in RFC 5280, such as `keyCompromise` or `superseded`; also written as `key-compromise`. */
  reason?: string | undefined
  /** How long the list is current. Default: 30. */
  days?: number | undefined
  /** Also revokes each unexpired certificate in `record` that has this common name. */
  name?: string | undefined
  /** The certificates that were issued. */
  record?: CertificateInput | undefined
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Is told of each certificate, once the list is signed. */
  onRevoked?: ((revocation: Revocation) => void) | undefined
  /** Is told of a certificate of that name which another CA issued, and of what is wrong with this CA. */
  onWarning?: OnWarning | undefined
}

// Section 5.3.1, less the hold, which nothing here could lift, and the codes for delta lists and attribute certificates.
const REASONS: Record<string, number> = {
  unspecified: 0,
  'key-compromise': 1,
  'ca-compromise': 2,
  'affiliation-changed': 3,
  superseded: 4,
  'cessation-of-operation': 5,
  'privilege-withdrawn': 9,
}

/** `serial` is the hex of the number's encoding. */
interface Target {
  serial: string
  certificate?: Certificate
}

/** The CA's next revocation list, as PEM. With nothing to revoke, it is the present one with new dates, or a first. */
export async function revoke(
  ca: Container,
  certificates: Revocable | readonly Revocable[],
  options: RevokeOptions = {},
): Promise<string> {
  checkOptions(options, ['crl', 'reason', 'days', 'name', 'record', 'caKey', 'onRevoked', 'onWarning'])
  const { name, onRevoked, days = 30 } = options
  const [validity, reasonCode, warn] = [validityOf(days), codeOf(options.reason), warnerOf(options.onWarning)]
  const given = (Array.isArray(certificates) ? certificates : [certificates]).flatMap(targetsOf)
  const named = namedIn(options)
  const present = options.crl === undefined ? undefined : parseRevocationLists(options.crl)
  if (options.reason !== undefined && given.length === 0 && name === undefined) {
    throw invalidArgument('There is a reason, and nothing to revoke.', 'Name a certificate, or leave out the reason.')
  }

  return withIssuer(ca, options.caKey, async (issuer, key) => {
    checkMaySign(issuer, warn)
    const previous = present && (await ownList(present, issuer))
    for (const { certificate } of given) if (certificate) await checkIssued(issuer, certificate)
    const all = [...given, ...(name === undefined ? [] : await issuedAmong(named, issuer, name, warn))]
    const targets = [...new Map(all.map((each) => [serialKey(each.serial), each])).values()]
    const isListed = ({ serial }: Target): boolean => previous?.serials.has(serialKey(serial)) ?? false
    const serials = targets.filter((each) => !isListed(each)).map(({ serial }) => serial)
    checkRevokedCount((previous?.serials.size ?? 0) + serials.length)
    const list = await writeList(issuer, key, { previous, serials, reasonCode, ...validity })
    for (const target of targets) {
      const { serial, certificate } = target
      onRevoked?.({ serialNumber: serial.replace(/^00(?=.)/, ''), certificate, wasListed: isListed(target) })
    }
    return list
  })
}

function codeOf(reason = 'unspecified'): number {
  const folded = (text: string): string => String(text).toLowerCase().replace(/[ _-]/g, '')
  const found = Object.entries(REASONS).find(([known]) => folded(known) === folded(reason))
  if (found) return found[1]
  throw invalidArgument('There is no such reason for revoking.', `Use one of ${Object.keys(REASONS).join(', ')}.`)
}

const targetOf = (certificate: Certificate): Target => ({ serial: detailsOf(certificate).serial, certificate })

function targetsOf(item: Revocable): Target[] {
  if (item instanceof Container) return [targetOf(certificate(item))]
  // No certificate is this short.
  if (typeof item === 'string' && item.length < 128) return [{ serial: serialOf(item) }]
  // A file may have the chain too, and its CAs are not what is meant.
  const all = parseCertificates(item)
  const isAbove = (each: Certificate): boolean =>
    all.some((other) => other !== each && detailsOf(other).issuer.key === detailsOf(each).subject.key)
  const meant = all.filter((each) => !isAbove(each))
  return (meant.length > 0 ? meant : all).map(targetOf)
}

/** As OpenSSL, Windows and browsers print one, each with its own separators. */
function serialOf(text: string): string {
  const hex = text
    .trim()
    .replace(/^(?:serial=|0x)|[\s:\u200e]/gi, '')
    .toLowerCase()
  if (!/^[\da-f]{1,64}$/.test(hex)) {
    throw invalidArgument('A serial number is not hexadecimal.', 'Give it as `eraf list` or OpenSSL prints it.')
  }
  const digits = (hex.length % 2 ? `0${hex}` : hex).replace(/^(?:00)+(?=.)/, '')
  return digits < '8' ? digits : `00${digits}`
}

function namedIn({ name, record }: RevokeOptions): Certificate[] {
  checkName(name)
  if ((name === undefined) !== (record === undefined)) {
    throw invalidArgument('A name is looked up in a record, so each needs the other.', 'Give both, or neither.')
  }
  const files: readonly (BytesOrText | Certificate)[] = Array.isArray(record) ? record : record ? [record] : []
  const now = Date.now()
  return files
    .flatMap((file) => (file instanceof Certificate ? file : parseCertificates(file)))
    .filter((each) => each.commonName === printable(name ?? '') && detailsOf(each).notAfter >= now)
}

async function issuedAmong(named: Certificate[], issuer: Issuer, name: string, warn: OnWarning): Promise<Target[]> {
  const own: Target[] = []
  for (const each of named) {
    if (await hasIssued(issuer, each)) own.push(targetOf(each))
    else {
      const whose = `${each.serialNumber} of that name is from another CA, ${describe({ subject: each.issuer, names: [] })}`
      warn({ code: 'not_issued', message: `The certificate ${whose}, and stays valid until that one revokes it.` })
    }
  }
  if (own.length > 0) return own
  throw new ErafError(
    'not_recorded',
    `The record has no unexpired certificate from this CA for "${printable(name)}".`,
    'Check the name and the CA, or give the certificate or its serial number.',
  )
}

/** A CA that has expired still signs: its fleet cannot move to another without a current list. */
function checkMaySign({ certificate, problems }: Issuer, warn: OnWarning): void {
  if (!allowsKeyUsage(detailsOf(certificate), KEY_USAGE.cRLSign)) {
    const reason = `The CA ${describe(certificate)} has a key usage that does not allow signing revocation lists.`
    throw new ErafError('cannot_issue', reason, 'Have its certificate made again with cRLSign.')
  }
  for (const problem of problems) warn(problem)
}

async function checkIssued(issuer: Issuer, certificate: Certificate): Promise<void> {
  if (certificate.sha256 === issuer.certificate.sha256) {
    throw invalidArgument(`${describe(certificate)} is this CA itself.`, 'Revoke a CA with the one above it.')
  }
  if (await hasIssued(issuer, certificate)) return
  throw new ErafError(
    'not_issued',
    `The certificate ${describe(certificate)} was not issued by this CA, whose list would not count for it.`,
    `Revoke it with its issuer, ${describe({ subject: certificate.issuer, names: [] })}.`,
  )
}

async function ownList([list, another]: RevocationList[], issuer: Issuer): Promise<ListDetails> {
  const fault = another ? 'is one of several in its file' : await listFault(list as RevocationList, issuer.certificate)
  if (!fault) return listDetails(list as RevocationList)
  throw new ErafError(
    'invalid_crl',
    `The present revocation list ${fault}.`,
    "Give this CA's own list, in a file by itself. If it was changed, restore it from a copy.",
  )
}
