// Whether a certificate may be renewed. Anyone can put a file into a folder, so its signature is checked first.
import { ErafError } from '@eraf/core'
import { type Certificate, describe, isSelfSigned } from '../certificate/certificate.js'
import { type Issuer, refuseProblems } from '../issue/issuer.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'
import { revocationProblems } from '../revoke/status.js'
import { findPath } from '../validate/find-path.js'
import { type TrustOptions, trustOf } from '../validate/trust.js'

const HINTS: Record<string, string> = {
  revoked: 'Remove the file, and issue a new certificate if the device is still yours.',
  no_crl: "Give that CA's list too; `eraf cert revoke --ca CA --crl F` makes an empty one.",
  invalid_crl: "Give that CA's current list; `eraf cert revoke --ca CA --crl F` refreshes it.",
}

/**
 * The path from `old` to its root, if this CA issued it or it leads through `chain` to `trust`. Otherwise it throws
 * `not_issued`. A root that renews itself is its whole path. Revocation is left to the renewal.
 */
export async function renewalPath(
  issuer: Issuer,
  old: Certificate,
  { chain = [], trust }: { chain?: CertificateInput } & Pick<TrustOptions, 'trust'> = {},
): Promise<Certificate[]> {
  const above = Array.isArray(chain) && chain.length === 0 ? [] : parseCertificates(chain)
  const { roots } = trustOf({ trust })
  if (isSelfSigned(old) && old.sha256 === issuer.certificate.sha256) return [old]
  refuseProblems(issuer.problems)
  const notIssued = (predicate: string, hint: string): ErafError =>
    new ErafError('not_issued', `The certificate ${describe(old)} ${predicate}`, hint)
  // A retired root's certificate is public, and must not become valid again under this CA.
  if (isSelfSigned(old)) {
    const hint = 'To renew a root, give it as the CA too. To replace one, renew what it issued with --trust OLD_ROOT.'
    throw notIssued('is self-signed, and only what a CA issued is renewed.', hint)
  }
  if (await issuer.hasIssued(old)) return [old, ...issuer.path]
  if (!roots)
    throw notIssued('was not issued by this CA.', 'To move it to this CA, name its root with --trust OLD_ROOT.')

  const path = await findPath([old, ...above], roots, { at: Date.now() })
  // A fleet may move after its old CA has expired.
  const fault = path.problems.find(({ code }) => code !== 'expired')
  if (!fault) return path.chain
  const hint = 'Find out where the file came from, or check --trust.'
  throw notIssued(`was not issued by this CA, and is not trusted. ${fault.message}`, hint)
}

/** Whether another CA issued the first certificate of a renewal path. */
export function isMoved(issuer: Issuer, [, parent]: readonly Certificate[]): boolean {
  return parent !== undefined && parent.sha256 !== issuer.certificate.sha256
}

/** If there are lists, throws unless they show that neither the old certificate nor the new CA is revoked. */
export async function checkNotRevoked(
  issuer: Issuer,
  path: readonly Certificate[],
  options: TrustOptions,
): Promise<void> {
  // No list can revoke a root.
  if (path.length === 1) return
  const { roots = [], lists } = trustOf(options)
  const evidence = { lists, at: Date.now(), trusted: [...issuer.path, ...roots] }
  const [first] = await revocationProblems(path, evidence)
  if (first) throw new ErafError(first.code, first.message, HINTS[first.code] as string)
  const ofNewCa = isMoved(issuer, path) ? await revocationProblems(issuer.path, evidence) : []
  refuseProblems(ofNewCa.filter(({ code }) => code === 'revoked'))
}
