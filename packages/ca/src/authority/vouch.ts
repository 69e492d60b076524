// Who issued a certificate that is to be renewed, and whether we can tell what that CA has revoked.
import { ErafError } from '@eraf/core'
import * as x509 from '@eraf/x509'
import { isWhole } from '../record/whole.js'
import type { Context } from './context.js'
import { revokedAuthority } from './issue.js'
import { takeRevocations } from './take-in.js'

interface Vouched {
  /** The CA that issued it. */
  from: x509.Certificate
  /** The roots of `trust`, without its lists. */
  trust: x509.Certificate[] | undefined
  /** The lists to check it against, if the record cannot speak for that CA. */
  crl: x509.RevocationList[] | undefined
}

export async function vouch(
  context: Context,
  [old, ...chain]: x509.Certificate[],
  { trust, crl }: Pick<x509.RenewOptions, 'trust' | 'crl'>,
): Promise<Vouched> {
  const { issuer, facts } = context
  const lists = [...(crl ? x509.parseRevocationLists(crl) : []), ...(trust ? x509.parseTrust(trust).lists : [])]
  const roots = trust === undefined ? undefined : x509.parseTrust(trust).roots
  const [leaf, ...above] = await x509.vouchFor(issuer, old as x509.Certificate, { chain, trust: roots })
  const from = above[0] ?? (leaf as x509.Certificate)
  const own = await takeListsOf(context, above, lists)
  if (from.sha256 === issuer.certificate.sha256) return { from, trust: roots, crl: undefined }

  const revoked = await revokedAuthority(facts, above)
  if (revoked) {
    const reason = `The CA "${revoked.subject}" is revoked, so nothing that it issued is renewed.`
    throw new ErafError('revoked', reason, "Give each device that is yours a new certificate with 'eraf cert issue'.")
  }
  if (await isWhole(facts, from)) return { from, trust: roots, crl: undefined }
  if (own.length > 0) return { from, trust: roots, crl: lists }
  throw new ErafError(
    'no_crl',
    `The record cannot tell what "${from.subject}" has revoked, and no list of that CA was given.`,
    "Add its current list with --crl, or take its record in with 'eraf cert adopt --ca CA ITS_RECORD'.",
  )
}

/** Takes in the lists of the CAs on a path, each once. Returns those of the first. */
async function takeListsOf(
  { facts, memory }: Context,
  path: x509.Certificate[],
  lists: x509.RevocationList[],
): Promise<x509.RevocationList[]> {
  const ofFirst: x509.RevocationList[] = []
  for (const list of lists) {
    for (const ca of path.filter(({ subject }) => subject === list.issuer)) {
      const taken = memory.takenLists.get(list) ?? new Map<string, Promise<boolean>>()
      memory.takenLists.set(list, taken)
      const take = async (): Promise<boolean> => {
        if (!(await x509.isSignedBy(list, ca))) return false
        await takeRevocations(facts, ca, list.entries())
        return true
      }
      const taking = taken.get(ca.sha256) ?? take()
      taken.set(ca.sha256, taking)
      taking.catch(() => taken.delete(ca.sha256))
      if ((await taking) && ca === path[0]) ofFirst.push(list)
    }
  }
  return ofFirst
}
