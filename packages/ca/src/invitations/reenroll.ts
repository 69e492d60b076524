// Renews the certificate that a device presents. These checks come on top of those of every renewal.
import { ErafError } from '@eraf/core'
import type { Certificate, SigningRequest } from '@eraf/x509'
import { DAY, isSignedBy, renewalPath } from '@eraf/x509/internal'
import type { Context } from '../authority/context.js'
import { checkOldCa, issuerOf, type Path, type Trust } from '../authority/old-ca.js'
import { refuseAuthority, renewPath } from '../authority/renew.js'
import { formatTime } from '../days.js'
import { currentList } from '../lists/make-list.js'
import { isComplete } from '../record/authorities.js'
import { certificatesWithKey, entriesOf, usesOfKeys } from '../record/certificates.js'
import { authorityId, deviceId, keyId, nameOf } from '../record/ids.js'
import { checkKey, lookUp, refuseRevoked } from '../record/look-up.js'
import { asRefusal, type Grant, refuseOthersKey } from './grant.js'

/** What a device sends to enrol again. */
export interface Reenrolment {
  /** The caller must have made sure that the device holds this certificate's key, as TLS does. */
  certificate: Certificate
  chain?: readonly Certificate[] | undefined
  request: SigningRequest
}

export interface Policy extends Trust {
  days: number | undefined
  grace: number
  previous: Context | undefined
}

export async function reenroll(context: Context, sent: Required<Reenrolment>, policy: Policy): Promise<Grant> {
  const { certificate: old, request } = sent
  const previous = policy.previous && (await isSignedBy(old, policy.previous.ca)) ? policy.previous : undefined
  // With a record of its own, the previous CA may have revoked or renewed something since that was copied.
  const separate = previous?.store.location === context.store.location ? undefined : previous
  // Only the previous CA's own chain is used, so that other CAs under the same root are not trusted.
  const { chain, roots } = previous?.issuer ?? { chain: policy.roots && sent.chain, roots: policy.roots }
  const trust = {
    roots: roots && [...roots],
    lists: [...policy.lists, ...(separate ? [await currentList(separate)] : [])],
  }
  const path = (await renewalPath(context.issuer, old, { chain, trust: roots }).catch(refuseUnknownClient)) as Path

  // From here on, the client is authenticated.
  const decide = async (): Promise<Grant> => {
    checkNames(old, request)
    // A repeated answer skips `renewPath`, and must honour the old CA's lists too.
    await checkOldCa(context, path, trust.lists)
    for (const each of separate ? [context, separate] : [context]) {
      const successor = await findSuccessor(each, path, keyId(request.publicKey))
      if (successor) return { certificate: successor, isRepeated: true }
    }
    if (separate) await checkKey(separate.facts, keyId(old))
    if (Date.now() > +old.notAfter && !(await isInGrace(separate ?? context, path, policy.grace))) {
      await refuseRevoked(context.facts, old, authorityId(issuerOf(path)))
      const hint = 'Ask for an invitation, or for a server with a longer --grace.'
      throw new ErafError('expired', `The certificate expired at ${formatTime(old.notAfter)}.`, hint)
    }
    refuseAuthority(old)
    const options = { publicKey: request.publicKey, days: policy.days, onWarning: () => {} }
    return { certificate: await renewPath(context, path, trust, options), isRepeated: false }
  }
  return decide().catch(asRefusal(nameOf(old)))
}

/** The usual messages are for an operator, and quote text from the client's certificate. */
function refuseUnknownClient(error: unknown): never {
  if (!(error instanceof ErafError) || error.code === 'cannot_issue') throw error
  const hint = 'Enrol with an invitation. After a change of CA, the server needs --trust with the old one.'
  throw new ErafError('not_issued', 'The client certificate is not from this CA.', hint)
}

/** The names are kept whatever the request says. It may leave some out, as few clients can copy them all. */
function checkNames(old: Certificate, request: SigningRequest): void {
  const namesOf = ({ subject, names }: Certificate | SigningRequest): string[] =>
    [...subject.split(/, | \+ /), ...names].filter((name) => name !== '').map(deviceId)
  const own = [...namesOf(old), deviceId(nameOf(old))]
  if (namesOf(request).every((name) => own.includes(name))) return
  const hint = `Ask for "${old.subject}" and no other names. A new invitation can change them.`
  throw new ErafError('name_mismatch', 'The request is for a name that the certificate does not have.', hint)
}

/** The certificate that has renewed the old one already, for the requested key. Its answer may have been lost. */
async function findSuccessor({ facts, ca }: Context, path: Path, key: string): Promise<Certificate | undefined> {
  const [old, oldCa] = [path[0], issuerOf(path)]
  const uses = await usesOfKeys(facts, [{ key }])
  if (uses.length === 0) return undefined
  const isSameKey = key === keyId(old)
  if (!isSameKey) refuseOthersKey(uses, nameOf(old))
  const { replacedBy } = await refuseRevoked(facts, old, authorityId(oldCa))
  if (isSameKey ? replacedBy.length > 0 : !replacedBy.includes(key)) return undefined

  for (const each of await certificatesWithKey(facts, key)) {
    if (each.sha256 === old.sha256 || each.notBefore < old.notBefore) break
    const isGenuine = each.subject === old.subject && ((await isSignedBy(each, ca)) || (await isSignedBy(each, oldCa)))
    if (isGenuine && !(await lookUp(facts, each)).revoked) return each
  }
  return undefined
}

/** Pruning keeps the newest certificate of a line. So one that a complete record lacks was renewed, and gets no grace. */
async function isInGrace({ facts }: Context, path: Path, grace: number): Promise<boolean> {
  if (Date.now() > +path[0].notAfter + grace * DAY) return false
  return (await entriesOf(facts, path[0])).length > 0 || !(await isComplete(facts, issuerOf(path)))
}
