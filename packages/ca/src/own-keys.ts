// A device's own keys, which an access file need not list.
import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { ErafError, type Identity, inspect, unseal } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, certificate, isSignedBy } from '@eraf/x509'
import { type Invitation, USERNAME } from './invitations/facts.js'
import { byAge, certificateOf, entriesOfDevices, nameOf } from './record/certificates.js'
import { deviceKey } from './record/facts.js'
import { revocationsOfDevices } from './record/revocations.js'
import { authorityId, claimOf, findSigned } from './record/signed.js'
import { standingOf } from './record/standing.js'
import type { Fact, Facts, RecordStore } from './record/store.js'
import { decodeKeys, termsOf } from './record/terms.js'
import { authorityWithId, checkNotMoved } from './record/whole.js'

/** A device, by its certificate or by the username of its invitation. */
export type Device = { certificate: Certificate } | { invitation: string }

/**
 * The keys that a device's container may be sealed to: its certificate's, and those that it is delivered to. None, if
 * the device is revoked or unknown, or its key was replaced. A name means its newest certificate and its invitations.
 *
 * Whoever can write the record can begin a CA in it. So without `authorities`, the CAs that you trust, the answer is
 * only the record's claim, and nothing may be sealed on its word.
 */
export async function ownKeysOf(
  record: RecordStore,
  device: Device | { name: string },
  options: { authorities?: readonly Certificate[] | undefined } = {},
): Promise<PublicKey[]> {
  checkOptions(options, ['authorities'])
  const trusted = options.authorities && [...options.authorities]
  if ('certificate' in device) return keysOfCertified(record, device.certificate, trusted)
  if ('invitation' in device) return keysOfInvited(record, device.invitation, trusted)
  const { name } = device
  const newest = await newestOf(record, name)
  const keys = newest ? await keysOfCertified(record, newest, trusted) : []
  for (const { id } of await record.find('invited', [deviceKey(name)])) {
    keys.push(...(await keysOfInvited(record, id, trusted)))
  }
  return keys
}

async function keysOfCertified(record: RecordStore, own: Certificate, trusted?: Certificate[]): Promise<PublicKey[]> {
  const issuers = (await standingOf(record, own)).entries.map(({ issuer }) => issuer)
  for (const ca of issuers.length === 0 ? [] : (trusted ?? (await claimedAuthorities(record, issuers)))) {
    if (!(await isSignedBy(own, ca))) continue
    // It would not know of a later revocation.
    await checkNotMoved(record, ca)
    const { revoked, replacements } = await standingOf(record, own, authorityId(ca))
    return revoked || replacements.length > 0 ? [] : deliveryKeys(record, own, ca)
  }
  return []
}

async function keysOfInvited(record: RecordStore, username: string, trusted?: Certificate[]): Promise<PublicKey[]> {
  const issuers = (await invitationFacts(record, username)).map((fact) => claimOf(fact).authority)
  for (const ca of issuers.length === 0 ? [] : (trusted ?? (await claimedAuthorities(record, issuers)))) {
    const [invitation] = await findSigned<Invitation>(record, ca, 'invitations', username)
    if (!invitation) continue
    await checkNotMoved(record, ca)
    const revocations = await revocationsOfDevices(record, [deviceKey(invitation.fixed.name)])
    const isVoid = revocations.some(({ id, reason }) => reason !== 'superseded' && !invitation.revocations.includes(id))
    return isVoid ? [] : decodeKeys(invitation.to)
  }
  return []
}

async function invitationFacts(record: Facts, username: string): Promise<Fact[]> {
  return USERNAME.test(username) ? record.find('invitations', [username]) : []
}

async function claimedAuthorities(record: RecordStore, ids: (string | undefined)[]): Promise<Certificate[]> {
  const found = await Promise.all(ids.map((id) => (id ? authorityWithId(record, id) : undefined)))
  return found.flatMap((each) => each?.certificate ?? [])
}

/** Whether the record has this certificate or invitation, revoked or not. */
export async function isRecorded(record: Facts, device: Device): Promise<boolean> {
  if ('invitation' in device) return (await invitationFacts(record, device.invitation)).length > 0
  return (await standingOf(record, device.certificate)).entries.length > 0
}

export async function deliveryKeys(facts: Facts, own: Certificate, ca: Certificate): Promise<PublicKey[]> {
  const { to = [], oldKeys = [] } = await termsOf(facts, own, ca)
  return [await own.publicKey(), ...(await decodeKeys([...to, ...oldKeys]))]
}

export async function newestOf(facts: Facts, name: string): Promise<Certificate | undefined> {
  const newest = (await entriesOfDevices(facts, [deviceKey(name)])).sort(byAge).at(-1)
  const found = newest && certificateOf(newest)
  return found && deviceKey(nameOf(found)) === deviceKey(name) ? found : undefined
}

/** The certificates of the CAs whose files lie beside a record's folder, as far as they are clear or `keys` open them. */
export async function authoritiesBeside(
  folder: string,
  options: { keys?: readonly Identity[] | undefined } = {},
): Promise<Certificate[]> {
  checkOptions(options, ['keys'])
  const keys = [...(options.keys ?? [])]
  const authorities: Certificate[] = []
  for (const name of (await readdir(dirname(folder))).filter((each) => /^[^.].*\.eraf$/i.test(each))) {
    try {
      const bytes = await readFileBytes(join(dirname(folder), name))
      const { container: clear, format } = inspect(bytes)
      const mayOpen = format === 'sealed' && !clear?.has('certificate') && keys.length > 0
      const container = mayOpen ? await unseal(bytes, { keys }) : clear
      const found = container?.has('certificate') ? certificate(container) : undefined
      container?.wipe()
      if (found?.isAuthority) authorities.push(found)
    } catch (error) {
      // What cannot be read vouches for nothing.
      if (!(error instanceof ErafError)) throw error
    }
  }
  return authorities
}
