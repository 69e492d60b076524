import { invalidArgument } from '@eraf/core/internal'
import type { PublicKey } from '@eraf/keys'
import { checkPublicKey } from '../arguments.js'
import { Certificate, checkCertificate, describe } from '../certificate/certificate.js'
import { checkIssuer, type Issuer, refuseProblems } from '../issue/issuer.js'
import { signTemplate, subjectKeyOf } from '../issue/sign.js'
import type { CertificateInput } from '../read/parse-certificates.js'
import { beginRenewal, type Renewal, type RenewalOptions, readRenewalOptions, renewalPath } from './renewal.js'
import { renewedTemplate } from './renewed-template.js'

/** The options of `renewCertificate`. */
export interface RenewCertificateOptions extends RenewalOptions {
  /** A new key. Certificates are public, so first make sure that whoever asks holds the old one. */
  publicKey?: PublicKey | undefined
  /** The CAs between the old certificate and a root in `trust`. */
  chain?: CertificateInput | undefined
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
  return signRenewal(await beginRenewal(issuer, path, settings), settings.publicKey)
}

export async function signRenewal(renewal: Renewal, publicKey: PublicKey | undefined): Promise<Certificate> {
  const { issuer, old, above, isMoved, options, warn } = renewal
  if (publicKey !== undefined) checkPublicKey(publicKey, 'publicKey')
  const newKey = publicKey && publicKey.fingerprint !== old.keyFingerprint ? subjectKeyOf(publicKey) : undefined
  if (newKey) checkMayChangeKey(old)
  // A root may renew itself after it has expired.
  if (above.length === 0) refuseProblems(issuer.problems.filter(({ code }) => code !== 'expired'))
  const renewed = new Certificate(await signTemplate(renewedTemplate(renewal, newKey), issuer.key))

  // The old lifetime is copied. If the end of a CA had cut it short, every later certificate would be short too.
  const wasCut = above.some((each) => +each.notAfter === +old.notAfter) && +old.notAfter !== +issuer.notAfter
  if (wasCut && options.days === undefined) {
    const message = 'The old certificate was cut short by the end of its CA, and the new one lasts only as long.'
    warn({ code: 'short_lifetime', message: `${message} Give the days that it should have.` })
  }
  if (old.isAuthority && isMoved) {
    warn({ code: 'authority_moved', message: `${describe(old)} is a CA, and what it issues now chains to this one.` })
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
