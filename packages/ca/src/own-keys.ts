// A device's own keys, which an access file need not list.
import { dirname } from 'node:path'
import { type Identity, unseal } from '@eraf/core'
import type { PublicKey } from '@eraf/keys'
import type { Certificate } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { findAsync } from './collections.js'
import { certificatesInFolder } from './container-files.js'
import { checkNotMoved, registeredAuthority } from './record/authorities.js'
import { entriesOf, newestCertificate } from './record/certificates.js'
import { readUnverified } from './record/facts.js'
import { authorityId } from './record/ids.js'
import { findInvitations, isVoid, USERNAME, usernamesOf } from './record/invitations.js'
import { lookUp } from './record/look-up.js'
import { decodeKeys, metadataOf } from './record/metadata.js'
import type { Facts, RecordStore } from './record/store.js'

/** A device, by its certificate or by the username of its invitation. */
export type Device = { certificate: Certificate } | { invitation: string }

/**
 * The keys that a device's container may be sealed to: its certificate's, and those that it is delivered to. None, if
 * the device is revoked or unknown, or its key was replaced. A name means its newest certificate and its invitations.
 *
 * Whoever can write to the record can register a CA in it. So without `authorities`, the CAs that you trust, the
 * answer is unverified, and nothing may be sealed to it.
 */
export async function ownKeysOf(
  record: RecordStore,
  device: Device | { name: string },
  { authorities }: { authorities?: readonly Certificate[] | undefined } = {},
): Promise<PublicKey[]> {
  const trusted = authorities && [...authorities]
  const keys: PublicKey[] = []
  for (const each of 'name' in device ? await devicesNamed(record, device.name) : [{ ...device }]) {
    const issuers = await issuersOf(record, each)
    if (issuers.length === 0) continue
    const registered = trusted ? [] : await Promise.all(issuers.map((id) => registeredAuthority(record, id)))
    const candidates = trusted ?? registered.flatMap((ca) => ca?.certificate ?? [])
    if ('certificate' in each) keys.push(...(await keysOfCertificate(record, each.certificate, candidates)))
    else keys.push(...(await keysOfInvitation(record, each.invitation, candidates)))
  }
  return keys
}

/** Whether the record has this certificate or invitation, revoked or not. */
export const isRecorded = async (record: Facts, device: Device): Promise<boolean> =>
  (await issuersOf(record, device)).length > 0

/** The certificates of the CAs whose files are beside a record's folder, if they are in the clear or `keys` open them. */
export async function authoritiesBeside(
  folder: string,
  options: { keys?: readonly Identity[] | undefined } = {},
): Promise<Certificate[]> {
  const keys = [...(options.keys ?? [])]
  const found = await certificatesInFolder(dirname(folder), (bytes) => unseal(bytes, { keys }))
  return found.filter(({ isAuthority }) => isAuthority)
}

async function devicesNamed(facts: Facts, name: string): Promise<Device[]> {
  const certificate = await newestCertificate(facts, name)
  const invitations = (await usernamesOf(facts, name)).map((invitation) => ({ invitation }))
  return certificate ? [{ certificate }, ...invitations] : invitations
}

/** The ID of the CA that each of the device's facts names. It is not verified. */
async function issuersOf(facts: Facts, device: Device): Promise<(string | undefined)[]> {
  if ('certificate' in device) return (await entriesOf(facts, device.certificate)).map(({ issuer }) => issuer)
  const found = USERNAME.test(device.invitation) ? await facts.find('invitations', [device.invitation]) : []
  return found.map((fact) => readUnverified(fact).authority)
}

async function keysOfCertificate(record: RecordStore, own: Certificate, cas: Certificate[]): Promise<PublicKey[]> {
  const ca = await findAsync(cas, (each) => isSignedBy(own, each))
  if (!ca) return []
  // A record that has moved would not know of a later revocation.
  await checkNotMoved(record, ca)
  const { revoked, replacedBy } = await lookUp(record, own, authorityId(ca))
  if (revoked || replacedBy.length > 0) return []
  const { to = [], oldKeys = [] } = await metadataOf(record, own, ca)
  return [await own.publicKey(), ...(await decodeKeys([...to, ...oldKeys]))]
}

async function keysOfInvitation(record: RecordStore, username: string, cas: Certificate[]): Promise<PublicKey[]> {
  for (const ca of cas) {
    const [invitation] = await findInvitations(record, ca, username)
    if (!invitation) continue
    await checkNotMoved(record, ca)
    return (await isVoid(record, invitation)) ? [] : decodeKeys(invitation.to)
  }
  return []
}
