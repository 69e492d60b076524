// Before a renewal: whether we can tell what the CA that issued the old certificate has revoked.
import { ErafError } from '@eraf/core'
import { type Certificate, parseRevocationLists, parseTrust, type RenewOptions, type RevocationList } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { isComplete } from '../record/authorities.js'
import { importRevocations } from '../record/import.js'
import { revokedAuthorities } from '../record/look-up.js'
import type { Context } from './context.js'

/** A certificate, and the CAs above it up to a root. */
export type Path = [Certificate, ...Certificate[]]

/** The options `trust` and `crl`, parsed. */
export interface Trust {
  roots: Certificate[] | undefined
  lists: RevocationList[]
}

export function readTrust({ trust, crl }: Pick<RenewOptions, 'trust' | 'crl'>): Trust {
  const { roots, lists = [] } = trust === undefined ? {} : parseTrust(trust)
  return { roots, lists: [...(crl ? parseRevocationLists(crl) : []), ...lists] }
}

/** A root is its own issuer. */
export const issuerOf = (path: Path): Certificate => path[1] ?? path[0]

/** Imports the lists of the CAs on the path. Returns the lists to check the path against, if the record is not enough. */
export async function checkOldCa(
  context: Context,
  path: Path,
  lists: RevocationList[],
): Promise<RevocationList[] | undefined> {
  const [oldCa, authorities] = [issuerOf(path), path.slice(1)]
  let hasList = false
  for (const ca of authorities) {
    for (const list of lists) if ((await importOnce(context, list, ca)) && ca === oldCa) hasList = true
  }
  if (oldCa.sha256 === context.ca.sha256) return undefined

  const [revoked] = await revokedAuthorities(context.facts, authorities)
  if (revoked) {
    const reason = `The CA "${revoked.subject}" is revoked, so nothing that it issued is renewed.`
    throw new ErafError('revoked', reason, "Give each device that is yours a new certificate with 'eraf cert issue'.")
  }
  if (await isComplete(context.facts, oldCa)) return undefined
  if (hasList) return lists
  const reason = `The record cannot tell what "${oldCa.subject}" has revoked, and no list of that CA was given.`
  const hint = "Add its current list with --crl, or import its record with 'eraf cert adopt --ca CA ITS_RECORD'."
  throw new ErafError('no_crl', reason, hint)
}

/** Returns whether the CA signed the list. Thousands of renewals share one list, so it is imported only once. */
async function importOnce({ facts, cache }: Context, list: RevocationList, ca: Certificate): Promise<boolean> {
  const imports = cache.imports.get(list) ?? new Map<string, Promise<boolean>>()
  const importIfSigned = async (): Promise<boolean> => {
    const isSigned = await isSignedBy(list, ca)
    if (isSigned) await importRevocations(facts, ca, list.entries())
    return isSigned
  }
  const importing = imports.get(ca.sha256) ?? importIfSigned()
  cache.imports.set(list, imports.set(ca.sha256, importing))
  importing.catch(() => imports.delete(ca.sha256))
  return importing
}
