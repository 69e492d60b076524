import { Container, ErafError } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import { type Certificate, check } from '@eraf/x509'

/** The PEM for a container's two fields. */
export interface Certified {
  leaf: Certificate
  certificate: string
  rootCertificate: string
}

const toPem = (certificates: readonly Certificate[]): string => certificates.map((each) => each.toPem()).join('')
export const isRoot = ({ subject, issuer }: Certificate): boolean => subject === issuer
const isSameCa = (a: Certificate, b: Certificate): boolean =>
  a.subject === b.subject && a.keyFingerprint === b.keyFingerprint

/**
 * Finds the key's certificate among all that the server sent, and its chain up to one of `roots` or `offered`.
 * The root that it leads to joins `roots`, or replaces an earlier issue of itself. The others stay, since the device's
 * peers change their CA at another time than it does.
 */
export async function takeAnswer(
  key: PublicKey,
  sent: readonly Certificate[],
  roots: readonly Certificate[],
  offered: readonly Certificate[],
): Promise<Certified> {
  const leaf = sent.find(({ keyFingerprint }) => keyFingerprint === key.fingerprint)
  if (!leaf) throw badAnswer('It has no certificate for the key of this device.')
  const between = sent.filter((each) => each.isAuthority && !isRoot(each))
  const candidate = new Container({ certificate: toPem([leaf, ...between]) })
  // Judged within its own lifetime: a late answer is still the way to the next one.
  const at = new Date(Math.min(Math.max(Date.now(), leaf.notBefore.getTime()), leaf.notAfter.getTime()))
  const known = roots.filter((root) => !offered.some((each) => isSameCa(each, root)))
  const { problems, chain, trusted } = await check(candidate, { trust: [...offered, ...known], at })
  if (problems[0] || !trusted) throw badAnswer(problems[0]?.message ?? 'It leads to no root.')
  const { root } = trusted
  return {
    leaf,
    certificate: toPem(chain.filter(({ sha256 }) => sha256 !== root.sha256)),
    rootCertificate: toPem([root, ...roots.filter((each) => !isSameCa(each, root))]),
  }
}

const badAnswer = (why: string): ErafError =>
  new ErafError('bad_answer', `The server's answer was not taken. ${why}`, "Check the server's CA, and try again.")
