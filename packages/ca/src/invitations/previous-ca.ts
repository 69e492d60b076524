// A server that takes over the devices of a previous CA.
import { basename, dirname, join } from 'node:path'
import { Container } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { type Certificate, check } from '@eraf/x509'
import { crossSign, isSignedBy } from '@eraf/x509/internal'
import { type Authority, contextOf } from '../authority/authority.js'
import { type Context, checkMayIssue } from '../authority/context.js'
import { firstFacts } from '../authority/issue.js'
import { findAsync } from '../collections.js'
import { isComplete, registeredAuthority } from '../record/authorities.js'

/** A CA that the record is complete for. */
export interface RecordedAuthority {
  certificate: Certificate
  /** Where its file would be, beside this CA's. Anyone can register a CA, so check what that file holds. */
  path: string | undefined
}

/** The CAs of the record that are one of these roots, or directly under one. */
export async function authoritiesUnder({ facts, file }: Context, roots: Certificate[]): Promise<RecordedAuthority[]> {
  const found: RecordedAuthority[] = []
  for await (const { key } of facts.scan('authorities')) {
    const { certificate, file: name } = (await registeredAuthority(facts, key)) ?? {}
    if (!certificate || !(await findAsync(roots, (root) => isSignedBy(certificate, root)))) continue
    const path = name && join(dirname(file ?? '.'), basename(String(name)))
    if (await isComplete(facts, certificate)) found.push({ certificate, path })
  }
  return found
}

/** The unexpired CAs under those roots that are not our own. Roots come last, so that a root's key is used only if needed. */
export async function previousAuthorities(
  authority: Authority,
  roots: readonly Certificate[],
): Promise<RecordedAuthority[]> {
  const context = contextOf(authority)
  const ownKeys = context.issuer.roots.map(({ keyFingerprint }) => keyFingerprint)
  const oldRoots = roots.filter(({ keyFingerprint }) => !ownKeys.includes(keyFingerprint))
  const found = await authoritiesUnder(context, oldRoots)
  const isRoot = ({ certificate }: RecordedAuthority): number => Number(certificate.subject === certificate.issuer)
  return found.filter(({ certificate }) => +certificate.notAfter > Date.now()).sort((a, b) => isRoot(a) - isRoot(b))
}

/**
 * What to send after a server's chain so that it also leads to the previous CA's root: the new root as that CA signs
 * it, for servers only, and that CA's chain. Nothing, if its constraints forbid that.
 */
export async function crossCertify(context: Context, previous: Context, server: Certificate): Promise<Certificate[]> {
  const { chain, roots } = context.issuer
  if (!roots[0]) return []
  await checkMayIssue(previous)
  const signing = crossSign(previous.issuer, roots[0], { days: server.days })
  const crossed = await signing.catch(ifRefused(undefined, 'cannot_issue', 'invalid_argument'))
  if (!crossed) return []
  const added = [crossed, ...previous.issuer.chain]
  const certificate = [server, ...chain, ...added].map((each) => each.toPem()).join('')
  if (!(await check(new Container({ certificate }), { trust: previous.issuer.roots, purpose: 'server' })).ok) return []
  await previous.facts.add(await firstFacts(previous, crossed, {}))
  return added
}
