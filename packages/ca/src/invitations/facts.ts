// Invitations in the record. Each is signed by the CA and filed under its username, and so is the mark of its use.
import { createHash } from 'node:crypto'
import type { IssueOptions } from '@eraf/x509'
import { deviceKey, marker } from '../record/facts.js'
import { claimOf } from '../record/signed.js'
import type { Fact, Facts } from '../record/store.js'

/** What an invitation fixes about the certificate. */
export type Fixed = Pick<IssueOptions, 'san' | 'days' | 'organization' | 'usage' | 'profile' | 'crlUrl'> & {
  name: string
}

export interface Invitation {
  fixed: Fixed
  tokenHash: string
  expires: number
  /** The name's revocations when it was made. Any other voids it, whatever the clocks of two machines say. */
  revocations: string[]
  /** The device's own keys, as `encodeKey` writes them. */
  to?: string[] | undefined
}

export const USERNAME = /^[\da-f]{24}$/

/** A token has 256 random bits, so a fast hash is enough. */
export const hashToken = (token: string): string => createHash('sha256').update(token).digest('hex')

/** Lets a name be revoked that has no certificate yet. */
export const invitedFact = (name: string, username: string): Fact => marker('invited', deviceKey(name), username)

export const useFact = (username: string, certificateId: string): Fact => marker('uses', username, certificateId)

/** Drops the invitations that expired before then. */
export async function pruneInvitations(facts: Facts, before: number): Promise<void> {
  for await (const fact of facts.scan('invitations')) {
    const { expires = before, fixed } = claimOf<Invitation>(fact).data ?? {}
    if (!(expires < before && fixed)) continue
    await facts.remove([invitedFact(fixed.name, fact.key), ...(await facts.find('uses', [fact.key])), fact])
  }
}
