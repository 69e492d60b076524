// Checks a new certificate against the CA's rules, and only then signs it.
import { ErafError } from '@eraf/core'
import type { HashName, PrivateKey } from '@eraf/keys'
import { bitString, sequence } from '@eraf/keys/internal/der'
import { hexToBytes } from '@noble/hashes/utils.js'
import { invalidArgument } from '../arguments.js'
import { Certificate, detailsOf } from '../certificate/certificate.js'
import { NameRules } from '../validate/name-rules.js'
import { brokenRules, formatTime, type Purpose } from '../validate/path-rules.js'
import { type Issuer, refuseProblems } from './issuer.js'
import { hintOfPermitted } from './permitted-names.js'
import { checkPortable } from './portable-names.js'
import type { OnWarning } from './warnings.js'
import { type IssuerName, type Template, writeContent, writeSigned } from './write-certificate.js'
import { authorityKeyIdExtension, keyIdOf } from './write-extensions.js'

/** What a new certificate says, and how it is to be checked and signed. */
export interface Order extends Template {
  /** The sides of TLS that the chain must allow. */
  purposes: readonly Purpose[]
  /** The weakest hash to sign it with. */
  leastHash?: HashName | undefined
  /** This CA has certified the same names before, so a device may be using them. */
  hasKnownNames?: boolean
}

export function nameOf(ca: Certificate): IssuerName {
  const { subject, subjectKeyId, key } = detailsOf(ca)
  const keyId = subjectKeyId ? hexToBytes(subjectKeyId) : keyIdOf(key.spki)
  return { subject: subject.der, keyIdExtension: authorityKeyIdExtension(keyId) }
}

/** Refuses now what the CA's constraints forbid, and not at the first handshake. */
export function checkOrder(issuer: Issuer, order: Order, warn: OnWarning): void {
  refuseProblems(issuer.problems)
  const { signed, subject } = detailsOf(issuer.certificate)
  const content = writeContent(order, nameOf(issuer.certificate), signed.algorithm)
  const draft = new Certificate(sequence(content, signed.algorithm, bitString(new Uint8Array(1))))
  if (detailsOf(draft).subject.key === subject.key) {
    throw invalidArgument("The name is the CA's own.", 'Choose another name.')
  }
  const path = [draft, ...issuer.path]
  for (const purpose of order.purposes.length > 0 ? order.purposes : [undefined]) {
    // The draft's own dates are new, and the CA's were checked above.
    const problems = brokenRules(path, { at: Date.now(), purpose, willIssue: draft.isAuthority })
    refuseProblems(problems.filter(({ code }) => code !== 'expired'))
  }
  const [broken] = new NameRules(undefined).brokenBy(path)
  if (broken) throw new ErafError('cannot_issue', broken.message, hintOfPermitted(issuer.path))
  checkPortable(draft, issuer.path, order.hasKnownNames ? warn : undefined)
}

/** The new certificate in DER, cut to the CA's validity. */
export async function signOrder(issuer: Issuer, order: Order, warn: OnWarning): Promise<Uint8Array> {
  checkOrder(issuer, order, warn)
  const notBefore = Math.max(order.notBefore, +issuer.notBefore)
  const notAfter = Math.min(order.notAfter, +issuer.notAfter)
  const der = await sign({ ...order, notBefore, notAfter }, nameOf(issuer.certificate), issuer.key)
  if (notAfter === +issuer.notAfter) {
    const message = `The certificate ends with its authority, on ${formatTime(notAfter).slice(0, 10)}.`
    warn({ code: 'ends_with_authority', message })
  }
  return der
}

/** Signs without any check, as a root does for itself. */
export function sign(order: Order, name: IssuerName, key: PrivateKey): Promise<Uint8Array> {
  return writeSigned(key, (algorithm) => writeContent(order, name, algorithm), order.leastHash)
}
