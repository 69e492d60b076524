// Whether a certificate may be renewed. Anyone can put a file into a folder, so its signature is checked first.
import { ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { checkProfile, type OnWarning, warnerOf } from '../arguments.js'
import { type Certificate, describe, isSelfSigned } from '../certificate/certificate.js'
import type { Chain } from '../container/fields.js'
import { type Issuer, refuseProblems } from '../issue/issuer.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { parseRevocationLists, type RevocationInput } from '../revoke/revocation-list.js'
import { revocationProblems } from '../revoke/status.js'
import { findPath } from '../validate/find-path.js'
import { isSignedBy } from '../validate/is-signed-by.js'
import { parseTrust, type TrustInput, trustOf } from '../validate/trust.js'

/** What `renew` and `renewCertificate` both take. */
export interface RenewalOptions {
  /** How long it is valid. Default: as long as the old one was. */
  days?: number | undefined
  /** Alternative names to add. */
  addSan?: readonly string[] | undefined
  /** Alternative names to take out. One that the certificate does not have is an error. */
  removeSan?: readonly string[] | undefined
  /** Also renews what chains to these roots, which moves it to this CA. */
  trust?: TrustInput | undefined
  /** Refuses what these lists revoke, and whatever has no current list from its issuer among them. */
  crl?: RevocationInput | undefined
  /** Where the CA publishes its revocation list. Default: what the old certificate says, if this CA issued it. */
  crlUrl?: string | undefined
  /** Gives it the key usages of OPC UA. A certificate that has them keeps them anyway. */
  profile?: 'opcua' | undefined
  /** Called for what could not be kept, and for what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

/** The names of the options that `renew` and `renewCertificate` both take. */
export const RENEWAL_OPTIONS = ['days', 'addSan', 'removeSan', 'trust', 'crl', 'crlUrl', 'profile', 'onWarning']

/** A renewal whose path and revocation status have been checked. */
export interface Renewal<Options = RenewalOptions> {
  issuer: Issuer
  old: Certificate
  /** The CAs above `old`, the nearest first. None for a root that renews itself. */
  above: Certificate[]
  /** Whether another CA issued `old`. */
  isMoved: boolean
  options: Options
  warn: OnWarning
}

const HINTS: Record<string, string> = {
  revoked: 'Remove the file, and issue a new certificate if the device is still yours.',
  no_crl: "Give that CA's list too; `eraf cert revoke --ca CA --crl F` makes an empty one.",
  invalid_crl: "Give that CA's current list; `eraf cert revoke --ca CA --crl F` refreshes it.",
}

/** A checked copy of the options. Roots and lists are parsed at once, since the caller may change a container in them. */
export function readRenewalOptions<T extends RenewalOptions>(given: T, more: string[]): T {
  const options = readOptions(given, [...RENEWAL_OPTIONS, ...more])
  checkProfile(options.profile)
  const trust = options.trust === undefined ? undefined : parseTrust(options.trust)
  const crl = options.crl === undefined ? undefined : parseRevocationLists(options.crl)
  return { ...options, trust, crl }
}

/**
 * The path from `old` to its root, if this CA issued it or it leads through `chain` to `trust`. Otherwise it throws
 * `not_issued`. A root that renews itself is its whole path. Revocation is not checked here.
 */
export async function renewalPath(
  issuer: Issuer,
  old: Certificate,
  { chain = [], trust }: { chain?: CertificateInput; trust?: TrustInput } = {},
): Promise<Certificate[]> {
  const above = Array.isArray(chain) && chain.length === 0 ? [] : parseCertificates(chain)
  const { roots } = trustOf({ trust })
  if (isSelfSigned(old) && old.sha256 === issuer.certificate.sha256) return [old]
  refuseProblems(issuer.problems)
  const refusal = (predicate: string, hint: string): ErafError =>
    new ErafError('not_issued', `The certificate ${describe(old)} ${predicate}`, hint)
  // A retired root's certificate is public, and must not become valid again under this CA.
  if (isSelfSigned(old)) {
    const hint = 'To renew a root, give it as the CA too. To replace one, renew what it issued with --trust OLD_ROOT.'
    throw refusal('is self-signed, and only what a CA issued is renewed.', hint)
  }
  if (await isSignedBy(old, issuer.certificate)) return [old, ...issuer.path]
  if (!roots) throw refusal('was not issued by this CA.', 'To move it to this CA, name its root with --trust OLD_ROOT.')

  const path = await findPath([old, ...above], roots, { at: Date.now() })
  // A fleet may move after its old CA has expired.
  const fault = path.problems.find(({ code }) => code !== 'expired')
  if (!fault) return path.chain
  const hint = 'Find out where the file came from, or check --trust.'
  throw refusal(`was not issued by this CA, and is not trusted. ${fault.message}`, hint)
}

/** Takes what `renewalPath` returned. If there are lists, neither the old certificate nor the new CA may be revoked. */
export async function beginRenewal<T extends RenewalOptions>(
  issuer: Issuer,
  path: readonly Certificate[],
  options: T,
): Promise<Renewal<T>> {
  const [old, ...above] = path as Chain
  const isMoved = above[0] !== undefined && above[0].sha256 !== issuer.certificate.sha256
  const { roots = [], lists } = trustOf(options)
  const evidence = { lists, at: Date.now(), trusted: [...issuer.path, ...roots] }
  // No list can revoke a root that renews itself.
  const [first] = above.length > 0 ? await revocationProblems(path, evidence) : []
  if (first) throw new ErafError(first.code, first.message, HINTS[first.code] as string)
  const ofNewCa = isMoved ? await revocationProblems(issuer.path, evidence) : []
  refuseProblems(ofNewCa.filter(({ code }) => code === 'revoked'))
  return { issuer, old, above, isMoved, options, warn: warnerOf(options.onWarning) }
}
