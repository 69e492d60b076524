import { type Container, ErafError } from '@eraf/core'
import type { PrivateKey } from '@eraf/keys'
import { invalidArgument } from '../arguments.js'
import {
  type Certificate,
  describe,
  detailsOf,
  isRootAuthority,
  isSelfSigned,
  withoutRepeats,
} from '../certificate/certificate.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { ownRoots } from '../validate/check.js'
import { findPath } from '../validate/find-path.js'
import type { Problem } from '../validate/path-rules.js'
import { type Template, writeCertificate } from './write-certificate.js'

/** Has the CA sign the template, cut to its own validity. Returns the new chain, without a root, and the roots. */
export async function signWith(
  ca: Container,
  caKey: PrivateKey | undefined,
  template: Template,
): Promise<{ chain: Certificate[]; roots: Certificate[] }> {
  const certificates = certificateChain(ca)
  const [issuer] = certificates
  if (!issuer) throw noCertificate()
  if (!issuer.isAuthority && !isRootAuthority(issuer)) {
    throw new ErafError(
      'not_authority',
      `The certificate ${describe(issuer)} is not a CA, so it cannot issue.`,
      "Give a CA's container, or create a CA first.",
    )
  }
  const roots = ownRoots(ca, certificates)
  const at = Date.now()
  const above = await findPath(certificates, roots, { at, mayLackRoot: true })
  refuseProblems(above.problems)
  const notBefore = Math.max(template.notBefore, ...above.chain.map((each) => detailsOf(each).notBefore))
  const notAfter = Math.min(template.notAfter, ...above.chain.map((each) => detailsOf(each).notAfter))

  const sign = async (key: PrivateKey): Promise<Certificate> => {
    if (!(await isKeyOf(issuer, key))) throw keyMismatch(issuer)
    return writeCertificate({ ...template, notBefore, notAfter }, key, issuer)
  }
  const issued = await (caKey ? sign(caKey) : withStoredKey(ca, undefined, sign))
  if (detailsOf(issued).subject.key === detailsOf(issuer).subject.key) {
    throw invalidArgument("The name is the CA's own.", 'Choose another name.')
  }
  // What the CA's constraints forbid is refused now, and not at the first handshake.
  const chain = [issued, ...certificates.filter((each) => !isSelfSigned(each))]
  const purposes = 'purposes' in template.role ? template.role.purposes : [undefined]
  for (const purpose of purposes) {
    const demands = { at, purpose, willIssue: !purpose, mayLackRoot: true }
    refuseProblems((await findPath([issued, ...certificates], roots, demands)).problems)
  }
  return { chain, roots: withoutRepeats([...roots, ...above.chain.filter(isSelfSigned)]) }
}

// A CA whose root is kept elsewhere can still issue.
function refuseProblems(problems: Problem[]): void {
  const first = problems.find(({ code }) => code !== 'untrusted')
  if (first) throw new ErafError('cannot_issue', first.message, 'Use another CA, or ask for what this one allows.')
}
