// Warns of roots that look like a mistake. They are stored anyway: in mutual TLS, they may be those of the peers.
import type { Certificate } from '../certificate/certificate.js'
import { describe, detailsOf, isSelfSigned, namesAsIssuer, quoted, verifyBy } from '../certificate/certificate.js'
import { MAX_ISSUERS_TRIED } from '../limits.js'
import { withIssuers } from '../read/chain-order.js'

type Warn = (message: string) => void

export async function warnOfRoots(chain: Certificate[], roots: Certificate[], warn: Warn): Promise<void> {
  const [leaf, first] = [chain[0], roots[0]]
  if (!first) return
  for (const root of roots.filter((each) => detailsOf(each).trustSettings.some(({ trusted }) => trusted))) {
    warn(`The file trusts ${describe(root)} for some uses only, and the rootCertificate field cannot keep that limit.`)
  }
  const path = leaf ? withIssuers(leaf, chain) : []
  const reached = leaf ? await rootsAbove(path, roots) : roots
  const last = reached.at(-1) ?? (path.at(-1) as Certificate)
  const issuer = quoted(last.issuer)
  if (leaf && reached.length === 0) {
    const given = roots.length === 1 ? `the root certificate ${describe(first)}` : 'any of the root certificates'
    warn(`The chain of ${describe(leaf)} does not lead to ${given}: its last issuer is ${issuer}.`)
  } else if (!reached.some(isSelfSigned)) {
    warn(`${describe(last)} is an intermediate, which TLS does not accept as a root. Add its root, ${issuer}.`)
  }
}

/** A CA that was created again has its old name, so only the signature tells. */
async function rootsAbove(path: Certificate[], roots: Certificate[]): Promise<Certificate[]> {
  const reached = roots.filter((root) => path.some(({ sha256 }) => sha256 === root.sha256))
  const pairs = roots.flatMap((root) => path.flatMap((each) => (namesAsIssuer(each, root) ? { each, root } : [])))
  for (const { each, root } of pairs.slice(0, MAX_ISSUERS_TRIED)) {
    if ((await verifyBy(root, detailsOf(each).signed)) !== 'bad_signature') reached.push(root)
  }
  return reached
}
