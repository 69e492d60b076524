// Whether a certificate may be renewed. Anyone can put a file into a folder, so its signature is checked first.
import { ErafError } from '@eraf/core'
import { type Certificate, describe, isSelfSigned } from '../certificate/certificate.js'
import type { RevocationList } from '../revoke/revocation-list.js'
import { revocationProblems } from '../revoke/status.js'
import { findPath } from '../validate/find-path.js'
import { type Issuer, refuseProblems } from './issuer.js'

interface Trust {
  roots: Certificate[] | undefined
  lists: RevocationList[]
}

const HINTS: Record<string, string> = {
  revoked: 'Remove the file, and issue a new certificate if the device is still yours.',
  no_crl: "Give that CA's list too; `eraf cert revoke --ca CA --crl F` makes an empty one.",
  invalid_crl: "Give that CA's current list; `eraf cert revoke --ca CA --crl F` refreshes it.",
}

/** The path from a certificate to its root, and whether it goes through another CA than the one that renews it. */
export interface Vouched {
  path: Certificate[]
  isMoved: boolean
}

/** Throws unless the first of `certificates` may be renewed. */
export async function vouch(issuer: Issuer, certificates: Certificate[], { roots, lists }: Trust): Promise<Vouched> {
  const leaf = certificates[0] as Certificate
  if (isOwnRoot(issuer, leaf)) return { path: [leaf], isMoved: false }
  refuseProblems(issuer.problems)
  // A retired root's certificate is public, and must not get a new life under this CA.
  if (isSelfSigned(leaf)) {
    throw new ErafError(
      'not_issued',
      `The certificate ${describe(leaf)} is self-signed, and only what a CA issued is renewed.`,
      'To renew a root, give it as the CA too. To replace one, renew what it issued with --trust OLD_ROOT.',
    )
  }
  const isMoved = !(await issuer.hasIssued(leaf))
  const path = isMoved ? await pathToTrust(certificates, roots) : [leaf, ...issuer.path]
  if (lists.length === 0) return { path, isMoved }

  const [at, trusted] = [Date.now(), [...issuer.path, ...(roots ?? [])]]
  const [first] = await revocationProblems(path, lists, at, trusted)
  if (first) throw new ErafError(first.code, first.message, HINTS[first.code] as string)
  const ofNewCa = isMoved ? await revocationProblems(issuer.path, lists, at, trusted) : []
  refuseProblems(ofNewCa.filter(({ code }) => code === 'revoked'))
  return { path, isMoved }
}

export const isOwnRoot = (issuer: Issuer, certificate: Certificate): boolean =>
  certificate.sha256 === issuer.certificate.sha256 && isSelfSigned(certificate)

async function pathToTrust(certificates: Certificate[], roots: Certificate[] | undefined): Promise<Certificate[]> {
  const notOurs = `The certificate ${describe(certificates[0] as Certificate)} was not issued by this CA`
  if (!roots) {
    throw new ErafError('not_issued', `${notOurs}.`, 'To move it to this CA, name its root with --trust OLD_ROOT.')
  }
  const { chain, problems } = await findPath(certificates, roots, { at: Date.now() })
  // A fleet may move after its old CA has expired.
  const fault = problems.find(({ code }) => code !== 'expired')
  if (!fault) return chain
  const reason = `${notOurs}, and is not trusted: ${fault.message.replace(/^The/, 'the')}`
  throw new ErafError('not_issued', reason, 'Find out where the file came from, or check --trust.')
}
