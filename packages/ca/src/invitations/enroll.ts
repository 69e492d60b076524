// Whether an invitation earns a certificate.
import { ErafError } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { certify, type SigningRequest } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import { checkMaySign } from '../authority/issue.js'
import { formatTime } from '../days.js'
import { certificateId, entryFor, factsOf, shortKey, usesOfKeys } from '../record/certificates.js'
import { deviceKey } from '../record/facts.js'
import { checkKey } from '../record/standing.js'
import { termsFacts } from '../record/terms.js'
import { type Fixed, hashToken, type Invitation, USERNAME, useFact } from './facts.js'
import { about, type Grant, refuseOthersKey } from './grant.js'

/** What a device sends to enrol. */
export interface Enrolment {
  username: string
  token: string
  request: SigningRequest
}

const ASK_AGAIN = "Ask for a new one, which 'eraf cert invite' makes."

/** `days` is for an invitation that fixes none. */
export async function enroll(
  authority: Authority,
  { username, token, request }: Enrolment,
  days: number,
): Promise<Grant> {
  const found = USERNAME.test(username) ? await authority.signed<Invitation>('invitations', username) : []
  const invitation = found.find(({ tokenHash }) => equalBytes(utf8(tokenHash), utf8(hashToken(token))))
  if (!invitation) throw new ErafError('invalid_invitation', 'This CA has no such invitation.', ASK_AGAIN)
  const { name } = invitation.fixed

  // Under the lock that every other use of the invitation takes, and a revocation of its name too.
  const decide = async (locked: Authority): Promise<Grant> => {
    const uses = await locked.facts.find('uses', [username])
    if (uses.length > 0)
      return repeat(
        locked,
        request,
        uses.map(({ id }) => id),
      )
    await checkOpen(locked, invitation)
    return issueFor(
      locked,
      username,
      request,
      { ...invitation.fixed, days: invitation.fixed.days ?? days },
      invitation.to,
    )
  }
  return authority.withDevice(name, decide).catch(about(name, username))
}

/** The certificate that the invitation was used for, if the request has its key. */
async function repeat(authority: Authority, request: SigningRequest, used: string[]): Promise<Grant> {
  const certificate = (await authority.certificatesFor(request.publicKey)).find((each) =>
    used.includes(certificateId(each)),
  )
  if (!certificate) {
    const hint = `If that was not this device, have its name revoked. ${ASK_AGAIN}`
    throw new ErafError('invitation_used', 'The invitation was used already, with another key.', hint)
  }
  await authority.checkStanding(certificate)
  return { certificate, isRepeated: true }
}

async function checkOpen(authority: Authority, { fixed, expires, revocations }: Invitation): Promise<void> {
  if ((await authority.revocationsOf(fixed.name)).some((id) => !revocations.includes(id))) {
    throw new ErafError('revoked', 'The device was revoked after this invitation was made.', ASK_AGAIN)
  }
  if (Date.now() > expires) {
    throw new ErafError('invitation_expired', `The invitation expired at ${formatTime(expires)}.`, ASK_AGAIN)
  }
}

async function issueFor(
  authority: Authority,
  username: string,
  { publicKey }: SigningRequest,
  fixed: Fixed,
  to: Invitation['to'],
): Promise<Grant> {
  const context = contextOf(authority)
  const { issuer, facts } = context
  const key = shortKey(publicKey.fingerprint)
  await checkMaySign(context)
  const holders = await usesOfKeys(facts, [key])
  if (holders.length > 0) await checkKey(facts, key)
  refuseOthersKey(holders, deviceKey(fixed.name))
  const certificate = await certify(issuer, { ...fixed, publicKey })
  const entry = entryFor(certificate, { issuer: context.id, issuedAt: Date.now() })
  const terms = await termsFacts(issuer, certificate, { days: fixed.days, to })
  // The use comes last, so that no kill spends an invitation for nothing.
  await facts.add([...terms, ...factsOf(entry), useFact(username, entry.id)])
  await context.clock.note(facts)
  // A revocation that this look misses was written after the certificate, so its list has that too.
  await checkKey(facts, key)
  return { certificate, isRepeated: false }
}
