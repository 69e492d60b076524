// Whether a certificate may be renewed. Anyone can put a file into a folder, so nothing in it is believed by itself.
import { ErafError } from '@eraf/core'
import { type Certificate, describe, isSelfSigned } from '../certificate/certificate.js'
import type { RevocationList } from '../revoke/revocation-list.js'
import { revocationProblems } from '../revoke/status.js'
import { findPath } from '../validate/find-path.js'
import { hasIssued, type Issuer, refuseProblems } from './issuer.js'

interface Trust {
  roots: Certificate[] | undefined
  lists: RevocationList[]
}

const HINTS: Record<string, string> = {
  revoked: 'Remove the file, and issue a new certificate if the device is still yours.',
  no_crl: "Give that CA's list too; `eraf cert revoke --ca CA --crl F` makes an empty one.",
  invalid_crl: "Give that CA's current list; `eraf cert revoke --ca CA --crl F` refreshes it.",
}

/** The path that vouches for the first of `certificates`, and whether it goes through another CA than `issuer`. */
export async function vouch(
  issuer: Issuer,
  certificates: Certificate[],
  { roots, lists }: Trust,
): Promise<{ path: Certificate[]; isMoved: boolean }> {
  const leaf = certificates[0] as Certificate
  // Or a retired root, whose certificate is public, would be given new life under this one.
  if (isSelfSigned(leaf)) {
    throw new ErafError(
      'not_issued',
      `The certificate ${describe(leaf)} is self-signed, and only what a CA issued is renewed.`,
      'To replace a root, make a new one, and renew what the old one issued with --trust OLD_ROOT.',
    )
  }
  const isMoved = !(await hasIssued(issuer, leaf))
  const path = isMoved ? await pathToTrust(certificates, roots) : [leaf, ...issuer.path]
  if (lists.length === 0) return { path, isMoved }

  const [at, trusted] = [Date.now(), [...issuer.path, ...(roots ?? [])]]
  const [first] = await revocationProblems(path, lists, at, trusted)
  if (first) throw new ErafError(first.code, first.message, HINTS[first.code] as string)
  const ofNewCa = isMoved ? await revocationProblems(issuer.path, lists, at, trusted) : []
  refuseProblems(ofNewCa.filter(({ code }) => code === 'revoked'))
  return { path, isMoved }
}

async function pathToTrust(certificates: Certificate[], roots: Certificate[] | undefined): Promise<Certificate[]> {
  const notOurs = `The certificate ${describe(certificates[0] as Certificate)} was not issued by this CA`
  if (!roots) {
    throw new ErafError('not_issued', `${notOurs}.`, 'To move it to this CA, name its root with --trust OLD_ROOT.')
  }
  const { chain, problems } = await findPath(certificates, roots, { at: Date.now() })
  // A fleet moves because its CA ends, and is sometimes late.
  const fault = problems.find(({ code }) => code !== 'expired')
  if (!fault) return chain
  const reason = `${notOurs}, and is not trusted: ${fault.message.replace(/^The/, 'the')}`
  throw new ErafError('not_issued', reason, 'Find out where the file came from, or check --trust.')
}
