// Finds the revocation lists to adopt: this CA's, and those of a CA that the fleet used before.
import { readdir } from 'node:fs/promises'
import { dirname, join, relative } from 'node:path'
import { ErafError } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Certificate, RevocationList } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import type { Context } from '../authority/context.js'
import { filterAsync, findAsync } from '../collections.js'
import { certificatesInFolder, type OpenContainer } from '../container-files.js'
import { readListFile } from '../lists/list-file.js'
import { lookUp } from '../record/look-up.js'
import type { FoundList } from './sources.js'

/** Sorts the given lists, and those near the CA, into its own and others. */
export async function findLists(context: Context, given: FoundList[]): Promise<Record<'own' | 'others', FoundList[]>> {
  const { ca, folder, file, warn } = context
  const own = await filterAsync(given, ({ list }) => isSignedBy(list, ca))
  const others = given.filter((each) => !own.includes(each))
  for (const { path, list } of others) {
    if (list.issuer === ca.subject) {
      const reason = `${printable(path)} is a list in this CA's name that it did not sign.`
      throw new ErafError('invalid_crl', reason, 'Restore the file, or leave it out.')
    }
    const message = `${printable(path)} is the list of another CA, "${list.issuer}". Adopt it with that CA.`
    warn({ code: 'other_authority', message })
  }

  // A forgotten list would bring revoked devices back, and one that the CA signed cannot be wrong.
  for (const near of new Set([folder, dirname(file ?? '.'), '.'].map((each) => relative('.', each) || '.'))) {
    for (const name of (await readdir(near).catch(() => [])).filter((each) => /\.crl$/i.test(each))) {
      const path = join(near, name)
      // It was not named, so it may be anything.
      const lists = await readListFile(path).catch(ifRefused([]))
      const signed = await filterAsync(lists, (list) => isSignedBy(list, ca))
      const isAlone = signed.length === lists.length
      for (const list of lists) (signed.includes(list) ? own : others).push({ path, list, isAlone })
    }
  }
  return { own, others }
}

/**
 * The lists of earlier CAs, with their signers, that revoke a `foreign` certificate which the record still takes as
 * valid. The signer need not be trusted, since a list only counts for the certificates that the same key signed.
 */
export async function earlierLists(
  { facts, file }: Context,
  lists: FoundList[],
  { foreign, all }: Record<'foreign' | 'all', Certificate[]>,
  open: OpenContainer | undefined,
): Promise<{ list: RevocationList; signer: Certificate }[]> {
  const found = []
  for (const { path, list } of lists) {
    const listed = foreign.filter(({ issuer, serialNumber }) => issuer === list.issuer && list.has(serialNumber))
    const missed = await findAsync(listed, async (each) => !(await lookUp(facts, each)).revoked)
    if (!missed) continue
    const signerAmong = (candidates: Certificate[]) => findAsync(candidates, (each) => isSignedBy(list, each))
    const signer =
      (await signerAmong(all)) ?? (await signerAmong(await certificatesInFolder(dirname(file ?? '.'), open)))
    if (!signer) {
      const claim = `the earlier CA "${missed.issuer}" revoked "${missed.subject}"`
      const reason = `${printable(path)} says that ${claim}, and cannot be verified.`
      throw new ErafError('invalid_crl', reason, "Name that CA's certificate as a source too.")
    }
    found.push({ list, signer })
  }
  return found
}
