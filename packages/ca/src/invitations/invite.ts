import { Container } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import { randomBytes, toHex } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { checkIssue, type OnWarning } from '@eraf/x509'
import { DAY } from '@eraf/x509/internal'
import { type Authority, contextOf } from '../authority/authority.js'
import { type Context, checkMayIssue } from '../authority/context.js'
import { recordContainer, type Unrecorded } from '../authority/issue.js'
import { checkDays } from '../days.js'
import { signFact } from '../record/facts.js'
import { deviceId, sha256Hex } from '../record/ids.js'
import { type Fixed, type Invitation, invitedFact } from '../record/invitations.js'
import { encodeKey } from '../record/metadata.js'
import { bansOfDevice } from '../record/revocations.js'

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

const FIXED = ['name', 'san', 'days', 'organization', 'usage', 'profile', 'crlUrl']

/**
 * A container with which one device can enrol once: `username` and `token` for HTTP Basic, `rootCertificate`, and the
 * named field `url`. The record keeps only a hash of the token.
 */
export async function invite(authority: Authority, options: InviteOptions): Promise<Container> {
  const context = contextOf(authority)
  const invitation = await signInvitation(context, options)
  await checkMayIssue(context)
  return recordContainer(context, invitation)
}

export async function signInvitation(context: Context, options: InviteOptions): Promise<Unrecorded> {
  const { issuer, facts } = context
  const known = [...FIXED, 'url', 'validDays', 'deliverTo', 'onWarning']
  const { url, validDays = 7, deliverTo, onWarning = context.warn, ...given } = readOptions(options, known)
  const fixed = { ...given, usage: given.usage && [given.usage].flat() }
  checkInviteOptions(context, { url, validDays })
  if (typeof fixed.name !== 'string') throw invalidArgument('The device has no name.', 'Give one.')
  await checkIssue(issuer, { ...fixed, onWarning })

  const [username, token] = [toHex(randomBytes(12)), toHex(randomBytes(32))]
  const fact = await signFact<Invitation>(issuer, 'invitations', username, {
    fixed,
    tokenHash: sha256Hex(token),
    expires: Math.round(Date.now() + validDays * DAY),
    revocations: (await bansOfDevice(facts, deviceId(fixed.name))).map(({ id }) => id),
    to: deliverTo?.length ? deliverTo.map(encodeKey) : undefined,
  })
  const rootCertificate = issuer.roots.map((root) => root.toPem()).join('')
  const container = new Container({ identifier: fixed.name, username, token, rootCertificate, named: { url } })
  return { container, facts: [invitedFact(fixed.name, username), fact] }
}

/** Checks what does not depend on the device. */
export function checkInviteOptions(
  { issuer }: Context,
  { url, validDays }: Pick<InviteOptions, 'url' | 'validDays'>,
): void {
  const parsed = URL.canParse(url) ? new URL(url) : undefined
  if (parsed?.protocol !== 'https:' || parsed.username || parsed.password || parsed.search || parsed.hash) {
    throw invalidArgument("The server's URL is not valid.", 'Give one such as https://ca.example:8443.')
  }
  checkDays(validDays)
  if (issuer.roots.length === 0) {
    const hint = "Add it with 'eraf set CA --root-certificate ROOT'."
    throw invalidArgument("The CA's container lacks its root, which a device needs to trust the server.", hint)
  }
}
