import { Container } from '@eraf/core'
import { type Certificate, check } from '@eraf/x509'
import { badAnswer } from './client.js'

const toPem = (certificates: readonly Certificate[]): string => certificates.map((each) => each.toPem()).join('')
export const isRoot = ({ subject, issuer }: Certificate): boolean => subject === issuer
const isSameCa = (a: Certificate, b: Certificate): boolean =>
  a.subject === b.subject && a.keyFingerprint === b.keyFingerprint

/**
 * Verifies a new certificate, by way of any of `others`, up to one of `roots` or `newRoots`. Gives the PEM for the
 * container's two fields. The root that it leads to joins `roots`, or replaces an earlier certificate of that CA. The
 * other roots stay, because the device's peers change their CA at another time than it does.
 */
export async function verifyChain(
  leaf: Certificate,
  others: readonly Certificate[],
  roots: readonly Certificate[],
  newRoots: readonly Certificate[] = [],
): Promise<{ certificate: string; rootCertificate: string }> {
  const intermediates = others.filter((each) => each.isAuthority && !isRoot(each))
  const candidate = new Container({ certificate: toPem([leaf, ...intermediates]) })
  // An answer that was lost may have expired since, and is still needed to get the next certificate.
  const at = new Date(Math.min(Math.max(Date.now(), leaf.notBefore.getTime()), leaf.notAfter.getTime()))
  const oldRoots = roots.filter((root) => !newRoots.some((each) => isSameCa(each, root)))
  const { problems, chain, trusted } = await check(candidate, { trust: [...newRoots, ...oldRoots], at })
  if (problems[0] || !trusted) throw badAnswer(problems[0]?.message ?? 'It leads to no trusted root.')
  const { root } = trusted
  return {
    certificate: toPem(chain.filter(({ sha256 }) => sha256 !== root.sha256)),
    rootCertificate: toPem([root, ...roots.filter((each) => !isSameCa(each, root))]),
  }
}
