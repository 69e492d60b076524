import { randomBytes } from 'node:crypto'
import { Container } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { checkIssue, type OnWarning } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import { checkMaySign } from '../authority/issue.js'
import { DAY } from '../days.js'
import { invalidArgument } from '../errors.js'
import { encodeKey } from '../record/terms.js'
import { type Fixed, hashToken, type Invitation, invitedFact } from './facts.js'

/** Options of `invite`. The others are as in `issue`; without `days`, the server chooses the lifetime. */
export interface InviteOptions extends Fixed {
  /** Where the device finds the server, as in `https://ca.example:8443`. */
  url: string
  /** For how many days it can be used: 7 unless set. */
  validDays?: number | undefined
  /** The device's own keys. An access file need not list them, for the invitation or for the enrolled container. */
  deliverTo?: readonly PublicKey[] | undefined
  onWarning?: OnWarning | undefined
}

const VALID_DAYS = 7
const FIXED = ['name', 'san', 'days', 'organization', 'usage', 'profile', 'crlUrl']

/** Throws what would be wrong with any invitation on these terms. */
export function checkTerms(
  { issuer }: Authority,
  { url, validDays = VALID_DAYS }: Pick<InviteOptions, 'url' | 'validDays'>,
): void {
  const parsed = URL.canParse(url) ? new URL(url) : undefined
  if (parsed?.protocol !== 'https:' || parsed.username || parsed.password || parsed.search || parsed.hash) {
    throw invalidArgument("The server's URL is not valid.", 'Give one such as https://ca.example:8443.')
  }
  if (!(typeof validDays === 'number' && validDays > 0 && validDays <= 36_500)) {
    throw invalidArgument('The time for which it is valid is no number of days.', 'Give one above 0 and up to 36,500.')
  }
  if (issuer.roots.length === 0) {
    const hint = "Add it with 'eraf set CA --root-certificate ROOT'."
    throw invalidArgument("The CA's container lacks its root, by which a device knows the server.", hint)
  }
}

/**
 * A container with which one device can enrol once: `username` and `token` for HTTP Basic, `rootCertificate`, and the
 * named field `url`. The record keeps only a hash of the token.
 */
export async function invite(authority: Authority, options: InviteOptions): Promise<Container> {
  checkOptions(options, [...FIXED, 'url', 'validDays', 'deliverTo', 'onWarning'])
  const context = contextOf(authority)
  const { url, validDays = VALID_DAYS, deliverTo, onWarning = context.warn, ...given } = options ?? {}
  const to = deliverTo?.length ? deliverTo.map(encodeKey) : undefined
  const fixed = { ...given, san: given.san && [...given.san], usage: given.usage && [given.usage].flat() }
  checkTerms(authority, { url, validDays })
  if (typeof fixed.name !== 'string') throw invalidArgument('The device has no name.', 'Give one.')
  await checkIssue(context.issuer, { ...fixed, onWarning })
  await checkMaySign(context)
  const [username, token] = [randomBytes(12).toString('hex'), randomBytes(32).toString('hex')]
  const invitation: Invitation = {
    fixed,
    tokenHash: hashToken(token),
    expires: Math.round(Date.now() + validDays * DAY),
    revocations: await authority.revocationsOf(fixed.name),
    to,
  }
  await authority.facts.add([
    invitedFact(fixed.name, username),
    await authority.sign('invitations', username, invitation),
  ])
  const rootCertificate = authority.issuer.roots.map((root) => root.toPem()).join('')
  return new Container({ identifier: fixed.name, username, token, rootCertificate, named: { url } })
}
