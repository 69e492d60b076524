// A CA whose chain was read and validated once, for all that it signs.
import { type Container, ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { PrivateKey } from '@eraf/keys'
import { hexToBytes } from '@noble/hashes/utils.js'
import { checkContainer, invalidArgument } from '../arguments.js'
import {
  type Certificate,
  describe,
  detailsOf,
  isRootAuthority,
  isSelfSigned,
  joinPem,
  withoutRepeats,
} from '../certificate/certificate.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import { isKeyOf, keyMismatch } from '../container/private-key.js'
import { ownRoots } from '../validate/check.js'
import { findPath } from '../validate/find-path.js'
import { verifyIssued } from '../validate/issuer-signature.js'
import type { Problem } from '../validate/path-rules.js'
import { lendStoredKey } from './stored-key.js'
import type { IssuerName } from './write-certificate.js'
import { authorityKeyIdExtension, keyIdOf } from './write-extensions.js'

export interface Issuer extends IssuerName {
  certificate: Certificate
  /** From the CA up, as far as signatures hold. A CA whose root is kept elsewhere can still issue. */
  path: Certificate[]
  /** What is wrong with that path. */
  problems: Problem[]
  /** The time in which every certificate of the path is valid. */
  notBefore: number
  notAfter: number
  roots: Certificate[]
  /** What follows a new certificate in its field, and its roots. */
  chainPem: string
  rootsPem: string
  /** The kinds of certificate that the path's rules were found to allow. */
  allowed: Set<string>
}

interface Known {
  fields: Uint8Array[]
  issuer: Promise<Issuer>
  /** Set once it is read. */
  validity?: Pick<Issuer, 'notBefore' | 'notAfter'>
}

const known = new WeakMap<Container, Known>()

/** The CA as it is now. What is known of it is used only while its fields are the same and its path is in date. */
export function issuerOf(ca: Container): Promise<Issuer> {
  checkContainer(ca)
  const fields = [ca.get('certificate'), ca.get('rootCertificate')]
  const now = Date.now()
  const earlier = known.get(ca)
  const { notBefore = now, notAfter = now } = earlier?.validity ?? {}
  const isSame = earlier?.fields.every((field, index) => equalBytes(field, fields[index] as Uint8Array))
  if (earlier && isSame && notBefore <= now && now <= notAfter) return earlier.issuer

  const certificates = certificateChain(ca)
  const entry: Known = {
    fields: fields.map((field) => new Uint8Array(field)),
    issuer: validate(certificates, ownRoots(ca, certificates), now).then((issuer) => {
      // A verdict against it is not kept: it may be one of time.
      if (issuer.problems.length > 0) known.delete(ca)
      entry.validity = issuer
      return issuer
    }),
  }
  known.set(ca, entry)
  return entry.issuer
}

async function validate(certificates: Certificate[], own: Certificate[], at: number): Promise<Issuer> {
  const [certificate] = certificates
  if (!certificate) throw noCertificate()
  if (!certificate.isAuthority && !isRootAuthority(certificate)) {
    throw new ErafError(
      'not_authority',
      `The certificate ${describe(certificate)} is not a CA, so it cannot issue.`,
      "Give a CA's container, or create a CA first.",
    )
  }
  const { chain: path, problems } = await findPath(certificates, own, { at, mayLackRoot: true })
  const { subject, subjectKeyId, key } = detailsOf(certificate)
  const roots = withoutRepeats([...own, ...path.filter(isSelfSigned)])
  return {
    certificate,
    subject: subject.der,
    keyIdExtension: authorityKeyIdExtension(subjectKeyId ? hexToBytes(subjectKeyId) : keyIdOf(key.spki)),
    path,
    problems: problems.filter(({ code }) => code !== 'untrusted'),
    notBefore: Math.max(...path.map((each) => detailsOf(each).notBefore)),
    notAfter: Math.min(...path.map((each) => detailsOf(each).notAfter)),
    roots,
    chainPem: joinPem(certificates.filter((each) => !isSelfSigned(each))),
    rootsPem: joinPem(roots),
    allowed: new Set(),
  }
}

/** Runs `use` with the CA and its key, which is `caKey` or the container's. Call it before the first `await`. */
export async function withIssuer<T>(
  ca: Container,
  caKey: PrivateKey | undefined,
  use: (issuer: Issuer, key: PrivateKey) => Promise<T>,
): Promise<T> {
  checkPrivateKey(caKey, 'caKey')
  const pending = issuerOf(ca)
  const loan = caKey ? undefined : lendStoredKey(ca)
  try {
    const issuer = await pending
    const key = caKey ?? ((await loan?.key()) as PrivateKey)
    if (!(await isKeyOf(issuer.certificate, key))) throw keyMismatch(issuer.certificate)
    return await use(issuer, key)
  } finally {
    loan?.release()
  }
}

/** By name and signature alone, so that it holds across renewals of the CA's own certificate. */
export async function hasIssued({ certificate: own }: Issuer, certificate: Certificate): Promise<boolean> {
  const isNamed = detailsOf(certificate).issuer.key === detailsOf(own).subject.key
  return isNamed && (await verifyIssued(certificate, own)) === 'valid'
}

export function checkPrivateKey(key: PrivateKey | undefined, option: string): void {
  if (key === undefined || key instanceof PrivateKey) return
  throw invalidArgument(`${option} is not a private key.`, 'Get one from parsePrivateKey.')
}

export function refuseProblems([first]: readonly Problem[]): void {
  if (first) throw new ErafError('cannot_issue', first.message, 'Use another CA, or ask for what this one allows.')
}
