import { Container } from '@eraf/core'
import { type Certificate, check, crossSign } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import { checkMaySign } from '../authority/issue.js'
import { hasCode } from '../errors.js'
import { entryFor, factsOf } from '../record/certificates.js'

/**
 * What to send after a server's chain so that it also leads to the previous CA's root: the new root as that CA signs
 * it, for servers only, and that CA's chain. Nothing, if its constraints forbid that.
 */
export async function bridge(authority: Authority, previous: Authority, server: Certificate): Promise<Certificate[]> {
  const context = contextOf(previous)
  const { chain, roots } = authority.issuer
  if (!roots[0]) return []
  await checkMaySign(context)
  const crossed = await crossSign(context.issuer, roots[0], { days: server.days }).catch((error) => {
    if (!hasCode(error, 'cannot_issue', 'invalid_argument')) throw error
  })
  if (!crossed) return []
  const added = [crossed, ...context.issuer.chain]
  const certificate = [server, ...chain, ...added].map((each) => each.toPem()).join('')
  if (!(await check(new Container({ certificate }), { trust: context.issuer.roots, purpose: 'server' })).ok) return []
  await context.facts.add(factsOf(entryFor(crossed, { issuer: context.id, issuedAt: Date.now() })))
  return added
}
