// Invitations in the record. `invitations` and `uses` are filed by username, and `invited` is an index by device.
import type { Certificate, IssueOptions } from '@eraf/x509'
import { findSigned, marker, readUnverified } from './facts.js'
import { deviceId } from './ids.js'
import { bansOfDevice } from './revocations.js'
import type { Fact, Facts } from './store.js'

/** What an invitation fixes about the certificate. */
export interface Fixed extends Pick<IssueOptions, 'san' | 'days' | 'organization' | 'usage' | 'profile' | 'crlUrl'> {
  name: string
}

export interface Invitation {
  fixed: Fixed
  /** SHA-256 in hex. A token has 256 random bits, so a fast hash is enough. */
  tokenHash: string
  expires: number
  /** The device's revocations when it was invited, by ID. Any other voids the invitation, whatever the clocks say. */
  revocations: string[]
  /** The device's own keys, as `encodeKey` writes them. */
  to?: string[] | undefined
}

export const USERNAME = /^[\da-f]{24}$/

/** Lets a name be revoked that has no certificate yet. */
export const invitedFact = (name: string, username: string): Fact => marker('invited', deviceId(name), username)

export const usernamesOf = async (facts: Facts, name: string): Promise<string[]> =>
  (await facts.find('invited', [deviceId(name)])).map(({ id }) => id)

export const findInvitations = async (facts: Facts, ca: Certificate, username: string): Promise<Invitation[]> =>
  USERNAME.test(username) ? findSigned(facts, ca, 'invitations', username) : []

/** Whether the device was revoked after the invitation was made. */
export const isVoid = async (facts: Facts, { fixed, revocations }: Invitation): Promise<boolean> =>
  (await bansOfDevice(facts, deviceId(fixed.name))).some(({ id }) => !revocations.includes(id))

export async function pruneInvitations(facts: Facts, expiredBefore: number): Promise<void> {
  for await (const fact of facts.scan('invitations')) {
    const { expires = Infinity, fixed } = readUnverified<Invitation>(fact).data ?? {}
    if (!(expires < expiredBefore && fixed)) continue
    await facts.remove([invitedFact(fixed.name, fact.key), ...(await facts.find('uses', [fact.key])), fact])
  }
}
