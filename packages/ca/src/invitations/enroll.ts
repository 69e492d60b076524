// Issues a device's first certificate, for an invitation.
import { ErafError } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { certify, type SigningRequest } from '@eraf/x509'
import { type Context, checkMayIssue, withLock } from '../authority/context.js'
import { addToRecord, firstFacts } from '../authority/issue.js'
import { certificatesFor } from '../authority/renew.js'
import { formatTime } from '../days.js'
import { marker } from '../record/facts.js'
import { certificateId, deviceId, keyId, sha256Hex } from '../record/ids.js'
import { findInvitations, type Invitation, isVoid } from '../record/invitations.js'
import { checkKey, refuseRevoked } from '../record/look-up.js'
import type { Fact } from '../record/store.js'
import { asRefusal, type Grant, refuseOthersKey } from './grant.js'

/** What a device sends to enrol. */
export interface Enrolment {
  username: string
  token: string
  request: SigningRequest
}

const ASK_AGAIN = "Ask for a new one, which 'eraf cert invite' makes."

/** `days` is for an invitation that fixes none. */
export async function enroll(context: Context, enrolment: Enrolment, days: number): Promise<Grant> {
  const { username, token, request } = enrolment
  const found = await findInvitations(context.facts, context.ca, username)
  const invitation = found.find(({ tokenHash }) => equalBytes(utf8(tokenHash), utf8(sha256Hex(token))))
  if (!invitation) throw new ErafError('invalid_invitation', 'This CA has no such invitation.', ASK_AGAIN)
  const { name } = invitation.fixed

  // Every other use of the invitation takes this lock, and so does a revocation of its name.
  return withLock(context, `device ${deviceId(name)}`, async (locked) => {
    const uses = await locked.facts.find('uses', [username])
    return uses.length > 0 ? repeatAnswer(locked, request, uses) : redeem(locked, invitation, enrolment, days)
  }).catch(asRefusal(name, username))
}

/** The certificate that the invitation was used for, if the request has its key. */
async function repeatAnswer(context: Context, { publicKey }: SigningRequest, uses: Fact[]): Promise<Grant> {
  const candidates = await certificatesFor(context, keyId(publicKey))
  const certificate = candidates.find((each) => uses.some(({ id }) => id === certificateId(each)))
  if (!certificate) {
    const hint = `If that was not this device, have its name revoked. ${ASK_AGAIN}`
    throw new ErafError('invitation_used', 'The invitation was used already, with another key.', hint)
  }
  await refuseRevoked(context.facts, certificate, context.id)
  return { certificate, isRepeated: true }
}

async function redeem(context: Context, invitation: Invitation, sent: Enrolment, defaultDays: number): Promise<Grant> {
  const { issuer, facts } = context
  const { fixed, expires, to } = invitation
  if (await isVoid(facts, invitation)) {
    throw new ErafError('revoked', 'The device was revoked after this invitation was made.', ASK_AGAIN)
  }
  if (Date.now() > expires) {
    throw new ErafError('invitation_expired', `The invitation expired at ${formatTime(expires)}.`, ASK_AGAIN)
  }
  const { publicKey } = sent.request
  const [key, days] = [keyId(publicKey), fixed.days ?? defaultDays]
  await checkMayIssue(context)
  refuseOthersKey(await checkKey(facts, key), fixed.name)
  const certificate = await certify(issuer, { ...fixed, days, publicKey })
  // The use comes last, so that no kill spends an invitation for nothing.
  const use = marker('uses', sent.username, certificateId(certificate))
  await addToRecord(context, [...(await firstFacts(context, certificate, { days, to })), use], key)
  return { certificate, isRepeated: false }
}
