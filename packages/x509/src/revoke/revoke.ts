import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { checkName, invalidArgument } from '../arguments.js'
import { Certificate, describe, detailsOf, quoted } from '../certificate/certificate.js'
import { certificate } from '../container/fields.js'
import { type Issuer, withIssuer } from '../issue/issuer.js'
import { type OnWarning, warnerOf } from '../issue/warnings.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { parseReason, parseSerialNumber } from './entry.js'
import { parseRevocationLists, type RevocationInput, type RevocationList } from './revocation-list.js'
import { writeList } from './sign-list.js'
import { listFault } from './status.js'

/** A certificate, a container or a file with one, or a serial number in hex. */
export type Revocable = Certificate | Container | BytesOrText

/** A certificate that is now on the list. Of one that was named by its serial number, nothing else is known. */
export interface Revocation {
  serialNumber: string
  certificate: Certificate | undefined
  /** Whether it was on the list before. Its entry then stays as it was. */
  wasListed: boolean
}

/** The options of `revoke`. */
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

type Target = Omit<Revocation, 'wasListed'>

/** The CA's next revocation list, as PEM. With nothing to revoke, it is the present one with new dates, or a first. */
export async function revoke(
  ca: Container | Issuer,
  certificates: Revocable | readonly Revocable[],
  options: RevokeOptions = {},
): Promise<string> {
  checkOptions(options, ['crl', 'reason', 'days', 'name', 'record', 'caKey', 'onRevoked', 'onWarning'])
  const { name, onRevoked, days } = options
  const [reason, warn] = [parseReason(options.reason ?? 'unspecified'), warnerOf(options.onWarning)]
  const given = (Array.isArray(certificates) ? certificates : [certificates]).flatMap(targetsOf)
  const named = namedIn(options)
  const present = options.crl === undefined ? undefined : parseRevocationLists(options.crl)
  if (options.reason !== undefined && given.length === 0 && name === undefined) {
    throw invalidArgument('There is a reason, and nothing to revoke.', 'Name a certificate, or leave out the reason.')
  }

  return withIssuer(ca, options.caKey, async (issuer) => {
    for (const problem of issuer.problems) warn(problem)
    const previous = present && (await ownList(present, issuer))
    for (const { certificate } of given) if (certificate) await checkIssued(issuer, certificate)
    const all = [...given, ...(name === undefined ? [] : await issuedAmong(named, issuer, name, warn))]
    const revocations = [...new Map(all.map((each) => [each.serialNumber, each])).values()].map((each) => ({
      ...each,
      wasListed: previous?.has(each.serialNumber) ?? false,
    }))
    const revokedAt = new Date()
    const entries = revocations.flatMap(({ serialNumber, wasListed }) =>
      wasListed ? [] : { serialNumber, revokedAt, reason },
    )
    const list = await writeList(
      issuer,
      { entries, number: (previous?.number ?? 0n) + 1n, days, like: previous },
      previous,
    )
    for (const each of revocations) onRevoked?.(each)
    return list.toPem()
  })
}

const targetOf = (certificate: Certificate): Target => ({ serialNumber: certificate.serialNumber, certificate })

function targetsOf(item: Revocable): Target[] {
  if (item instanceof Container) return [targetOf(certificate(item))]
  // No certificate is this short.
  if (typeof item === 'string' && item.length < 128)
    return [{ serialNumber: parseSerialNumber(item), certificate: undefined }]
  // A file may have the chain too, and its CAs are not what is meant.
  const all = parseCertificates(item)
  const isAbove = (each: Certificate): boolean =>
    all.some((other) => other !== each && detailsOf(other).issuer.key === detailsOf(each).subject.key)
  const meant = all.filter((each) => !isAbove(each))
  return (meant.length > 0 ? meant : all).map(targetOf)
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
    if (await issuer.hasIssued(each)) own.push(targetOf(each))
    else {
      const whose = `${each.serialNumber} of that name is from another CA, ${quoted(each.issuer)}`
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

async function checkIssued(issuer: Issuer, certificate: Certificate): Promise<void> {
  if (certificate.sha256 === issuer.certificate.sha256) {
    throw invalidArgument(`${describe(certificate)} is this CA itself.`, 'Revoke a CA with the one above it.')
  }
  if (await issuer.hasIssued(certificate)) return
  throw new ErafError(
    'not_issued',
    `The certificate ${describe(certificate)} was not issued by this CA, whose list would not count for it.`,
    `Revoke it with its issuer, ${quoted(certificate.issuer)}.`,
  )
}

async function ownList([list, another]: RevocationList[], issuer: Issuer): Promise<RevocationList> {
  const fault = another ? 'is one of several in its file' : await listFault(list as RevocationList, issuer.certificate)
  if (!fault) return list as RevocationList
  throw new ErafError(
    'invalid_crl',
    `The present revocation list ${fault}.`,
    "Give this CA's own list, in a file by itself. If it was changed, restore it from a copy.",
  )
}
