// A fleet that has changed its CA brings certificates of the earlier one. What that CA revoked must stay out of this one.
import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { type Certificate, isSignedBy, type RevocationList } from '@eraf/x509'
import type { Context } from '../authority/context.js'
import { standingOf } from '../record/standing.js'
import type { Sources } from './sources.js'

/** Another CA's list, and the certificate of that CA. */
export interface EarlierList {
  list: RevocationList
  signer: Certificate
}

/** Those of `lists` that revoke one of `certificates` which the record still takes for good. Throws if one cannot be verified. */
export async function earlierLists(
  context: Context,
  sources: Sources,
  lists: Sources['lists'],
  certificates: Certificate[],
): Promise<EarlierList[]> {
  const found: EarlierList[] = []
  for (const { path, list } of lists) {
    for (const listed of certificates.filter((each) => each.issuer === list.issuer && list.has(each.serialNumber))) {
      if ((await standingOf(context.facts, listed)).revoked) continue
      const signer = await signerOf(list, context, sources)
      if (!signer) throw unverified(path, listed)
      found.push({ list, signer })
      break
    }
  }
  return found
}

/** It needs no trust, since a list counts only for the certificates that the same key signed. */
async function signerOf(list: RevocationList, { file }: Context, sources: Sources): Promise<Certificate | undefined> {
  for (const each of sources.certificates.values()) if (await isSignedBy(list, each)) return each
  const folder = dirname(file ?? '.')
  for (const name of (await readdir(folder)).filter((each) => /^[^.].*\.eraf$/i.test(each))) {
    const beside = await sources.peek(join(folder, name))
    if (beside && (await isSignedBy(list, beside))) return beside
  }
  return undefined
}

function unverified(path: string, { subject, issuer }: Certificate): ErafError {
  const reason = `${printable(path)} says that the earlier CA "${issuer}" revoked "${subject}", and cannot be verified.`
  return new ErafError('invalid_crl', reason, "Name that CA's certificate as a source too.")
}
