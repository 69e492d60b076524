import { copyOptions, invalidArgument } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import type { HashName, PrivateKey, PublicKey } from '@eraf/keys'
import { checkProfile, type OnWarning, warnerOf } from '../arguments.js'
import { Certificate, checkCertificate, describe, detailsOf } from '../certificate/certificate.js'
import { hashOf, signerOf } from '../certificate/signature.js'
import type { Chain } from '../container/fields.js'
import { checkIssuer, type Issuer, refuseProblems } from '../issue/issuer.js'
import { signTemplate, subjectKeyOf } from '../issue/sign.js'
import type { CertificateInput } from '../read/parse-certificates.js'
import { parseRevocationLists, type RevocationInput } from '../revoke/revocation-list.js'
import { parseTrust, type TrustInput } from '../validate/trust.js'
import { checkNotRevoked, isMoved, renewalPath } from './renewal-path.js'
import { type Changes, renewedTemplate } from './renewed-template.js'

/** What `renew` and `renewCertificate` both take. */
export interface RenewalOptions extends Changes {
  /** Also renews what chains to these roots, which moves it to this CA. */
  trust?: TrustInput | undefined
  /** Refuses what these lists revoke, and whatever has no current list from its issuer among them. */
  crl?: RevocationInput | undefined
  /** Called for what could not be kept, and for what common TLS clients refuse. */
  onWarning?: OnWarning | undefined
}

/** The options of `renewCertificate`. */
export interface RenewCertificateOptions extends RenewalOptions {
  /** A new key. Certificates are public, so first make sure that whoever asks holds the old one. */
  publicKey?: PublicKey | undefined
  /** The CAs between the old certificate and a root in `trust`. */
  chain?: CertificateInput | undefined
}

/** The names of the options that `renew` and `renewCertificate` both take. */
export const RENEWAL_OPTIONS = ['days', 'addSan', 'removeSan', 'trust', 'crl', 'crlUrl', 'profile', 'onWarning']

/** A checked copy of the options. Roots and lists are parsed rather than copied, since they may be large. */
export function readRenewalOptions<T extends RenewalOptions>(options: T, more: string[]): T {
  checkOptions(options, [...RENEWAL_OPTIONS, ...more])
  checkProfile(options.profile)
  const trust = options.trust === undefined ? undefined : parseTrust(options.trust)
  const crl = options.crl === undefined ? undefined : parseRevocationLists(options.crl)
  return copyOptions({ ...options, trust, crl })
}

/**
 * A new certificate with the old one's subject, names, usage, lifetime and key, except for what the options change. It
 * renews only what this CA issued or what chains to `trust`, also if that has expired, and else throws `not_issued`.
 */
export async function renewCertificate(
  issuer: Issuer,
  old: Certificate,
  options: RenewCertificateOptions = {},
): Promise<Certificate> {
  checkIssuer(issuer)
  checkCertificate(old)
  const settings = readRenewalOptions(options, ['publicKey', 'chain'])
  return renewCertificateAlong(issuer, await renewalPath(issuer, old, settings), settings)
}

/** The rest of `renewCertificate`, for a path that `renewalPath` has just returned. */
export async function renewCertificateAlong(
  issuer: Issuer,
  path: readonly Certificate[],
  options: RenewCertificateOptions = {},
): Promise<Certificate> {
  const settings = readRenewalOptions(options, ['publicKey', 'chain'])
  await checkNotRevoked(issuer, path, settings)
  return signRenewal(issuer, path, settings, settings.publicKey)
}

export async function signRenewal(
  issuer: Issuer,
  path: readonly Certificate[],
  options: RenewalOptions,
  publicKey: PublicKey | undefined,
): Promise<Certificate> {
  const [old, ...above] = path as Chain
  const warn = warnerOf(options.onWarning)
  const newKey = publicKey && publicKey.fingerprint !== old.keyFingerprint ? subjectKeyOf(publicKey) : undefined
  if (newKey) checkMayChangeKey(old)
  const oldAuthorities = isMoved(issuer, path) ? above : undefined
  const template = renewedTemplate(old, { ...options, newKey, oldAuthorities }, warn)
  template.leastHash = hashToKeep(old, issuer.key, warn)
  const isRoot = above.length === 0
  // A root may be renewed after it has expired.
  if (isRoot) refuseProblems(issuer.problems.filter(({ code }) => code !== 'expired'))
  const renewed = new Certificate(await signTemplate(template, isRoot ? issuer.key : issuer, warn))

  // The old lifetime is copied. If the end of a CA had cut it short, every later certificate would be short too.
  const wasCut = above.some((each) => +each.notAfter === +old.notAfter) && +old.notAfter !== +issuer.notAfter
  if (wasCut && options.days === undefined) {
    const message = 'The old certificate was cut short by the end of its CA, and the new one lasts only as long.'
    warn({ code: 'short_lifetime', message: `${message} Give the days that it should have.` })
  }
  if (old.isAuthority && oldAuthorities) {
    warn({
      code: 'authority_moved',
      message: `${describe(old)} is a CA, so all that it issues now chains to this one.`,
    })
  }
  if (old.isAuthority && old.issuerSerialNumber !== undefined) {
    const message = `What easy-rsa or OpenSSL issued under ${describe(old)} may name its old serial number, and then fails under the new certificate.`
    warn({ code: 'serial_pinned', message: `${message} Renew all of that before you hand out the new one.` })
  }
  return renewed
}

export function checkMayChangeKey(old: Certificate): void {
  if (!old.isAuthority && old.subject !== old.issuer) return
  const hint = 'Make a new CA, and move its certificates there with --trust.'
  throw invalidArgument(`With a new key, the CA ${describe(old)} would lose all that it has issued.`, hint)
}

/** A key service binds an elliptic-curve key to one hash, so only a local key is asked for a longer one. */
function hashToKeep(old: Certificate, key: PrivateKey, warn: OnWarning): HashName | undefined {
  const [hash, usual] = [hashOf(detailsOf(old).signed), signerOf(key).hash]
  if (!hash || !usual || hash <= usual || key.extractable || key.type === 'rsa') return hash
  const message = `The old certificate was signed with ${hash}, and this CA's key uses ${usual}.`
  warn({ code: 'signature_hash', message })
  return undefined
}
