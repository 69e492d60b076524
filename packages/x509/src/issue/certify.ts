// Holds a template against the CA's rules, and only then signs it.
import type { PrivateKey } from '@eraf/keys'
import { bitString, outline, sequence } from '@eraf/keys/der'
import { writePem } from '@eraf/keys/pem'
import { invalidArgument } from '../arguments.js'
import { Certificate, detailsOf } from '../certificate/certificate.js'
import { readName } from '../certificate/distinguished-name.js'
import { NameRules } from '../validate/name-rules.js'
import { brokenRules, formatTime, type Purpose } from '../validate/path-rules.js'
import { type Issuer, refuseProblems } from './issuer.js'
import type { OnWarning } from './warnings.js'
import { type Template, writeContent, writeSigned } from './write-certificate.js'

/** A template, and what it is meant for. */
export interface Order extends Template {
  /** The sides of TLS that the chain must allow. */
  purposes: readonly Purpose[]
  isAuthority: boolean
  /** The same for orders that differ only in names, key and dates. */
  kind?: string
  /** A certificate that says the same but for its dates, and saves reading one. */
  like?: Certificate | undefined
}

/** Refuses now what the CA's constraints forbid, and not at the first handshake. */
export function checkOrder(issuer: Issuer, order: Order): void {
  refuseProblems(issuer.problems)
  const subject = order.like ? detailsOf(order.like).subject : readName(outline(order.subject))
  if (subject.key === detailsOf(issuer.certificate).subject.key) {
    throw invalidArgument("The name is the CA's own.", 'Choose another name.')
  }
  const isAllowed = order.kind !== undefined && issuer.allowed.has(order.kind)
  if (isAllowed && !issuer.path.some((each) => detailsOf(each).nameConstraints)) return

  const path = [order.like ?? unsigned(issuer, order), ...issuer.path]
  for (const purpose of isAllowed ? [] : order.purposes.length > 0 ? order.purposes : [undefined]) {
    const problems = brokenRules(path, { at: Date.now(), purpose, willIssue: order.isAuthority })
    // The CA's dates were checked above, and those of `like` are not the new ones.
    refuseProblems(problems.filter(({ code }) => code !== 'expired' && code !== 'not_yet_valid'))
  }
  refuseProblems(new NameRules(undefined).brokenBy(path))
  if (order.kind !== undefined) issuer.allowed.add(order.kind)
}

function unsigned(issuer: Issuer, template: Template): Certificate {
  const { algorithm } = detailsOf(issuer.certificate).signed
  return new Certificate(sequence(writeContent(template, issuer, algorithm), algorithm, bitString(new Uint8Array(1))))
}

/** The new certificate, cut to the CA's validity, and its chain without a root, as PEM. */
export async function certify(issuer: Issuer, key: PrivateKey, order: Order, warn: OnWarning): Promise<string> {
  checkOrder(issuer, order)
  const notBefore = Math.max(order.notBefore, issuer.notBefore)
  const notAfter = Math.min(order.notAfter, issuer.notAfter)
  const der = await writeSigned(key, (algorithm) => writeContent({ ...order, notBefore, notAfter }, issuer, algorithm))
  if (notAfter === issuer.notAfter) {
    const message = `The certificate ends with its authority, on ${formatTime(notAfter).slice(0, 10)}.`
    warn({ code: 'ends_with_authority', message })
  }
  return writePem('CERTIFICATE', der) + issuer.chainPem
}
