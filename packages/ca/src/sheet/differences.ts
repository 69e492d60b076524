// How a row differs from the file that an earlier run made of it. No key is needed to tell.
import { ErafError, inspect } from '@eraf/core'
import { printable, toHex } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import { readFileBytes } from '@eraf/node-fs'
import { alternativeNames, type Certificate, certificate, readRequest } from '@eraf/x509'
import type { Context } from '../authority/context.js'
import type { IssueOptions } from '../authority/issue.js'
import { newestOf } from '../own-keys.js'
import { decodeKeys, termsOf } from '../record/terms.js'

type Difference = [what: string, next: string]

const REISSUE = 'To issue it anew, revoke the file with --reason superseded, delete it, and run this again.'

export async function differencesOf(
  { facts, issuer }: Context,
  file: string,
  wanted: IssueOptions & { name: string },
  to: readonly PublicKey[],
): Promise<ErafError | undefined> {
  // Only a container is the work of an earlier run.
  const { container, recipients } = inspect(await readFileBytes(file))
  const clear = container?.has('certificate') ? certificate(container) : undefined
  container?.wipe()
  const own = clear ?? (await newestOf(facts, wanted.name))
  const differences: Difference[] = own ? namesDiffer(file, own, wanted) : []

  const hasSlot = ({ id }: PublicKey): boolean => recipients.some(({ hint }) => hint === toHex(id))
  const earlier = own ? await decodeKeys((await termsOf(facts, own, issuer.certificate)).to) : []
  const idsOf = (keys: PublicKey[]): string => keys.map(({ id }) => toHex(id)).join(', ')
  const missing = to.filter((key) => !hasSlot(key) && !recipients.some(({ hint, kind }) => !hint && kind === key.kind))
  const extra = earlier.filter((key) => hasSlot(key) && !to.some((each) => each.equals(key)))
  if (missing.length > 0)
    differences.push([`to has the key ${idsOf(missing)}, which the file is not sealed to`, REISSUE])
  if (extra.length > 0)
    differences.push([`to no longer has the key ${idsOf(extra)}, which the file is sealed to`, REISSUE])
  if (own && wanted.request && (await readRequest(wanted.request)).publicKey.fingerprint !== own.keyFingerprint) {
    differences.push(['request has another key than the certificate', REISSUE])
  }
  if (differences.length === 0) return undefined
  const reason = `The file is already there, and its row differs: ${differences.map(([what]) => what).join('; ')}.`
  return new ErafError('row_differs', reason, [...new Set(differences.map(([, next]) => next))].join(' '))
}

function namesDiffer(
  file: string,
  { names }: Certificate,
  { name, san }: IssueOptions & { name: string },
): Difference[] {
  const wanted = alternativeNames({ name, san })
  const [added, removed] = [
    wanted.filter((each) => !names.includes(each)),
    names.filter((each) => !wanted.includes(each)),
  ]
  if (added.length + removed.length === 0) return []
  const what = [
    added.length > 0 ? `adds ${added.join(', ')}` : [],
    removed.length > 0 ? `lacks ${removed.join(', ')}` : [],
  ]
  const flags = [...added.map((each) => `--add-san ${each}`), ...removed.map((each) => `--remove-san ${each}`)]
  const command = printable(`eraf cert renew ${file} --ca CA ${flags.join(' ')}`)
  return [[`san ${what.flat().join(' and ')}`, `Correct the row, or run '${command}'.`]]
}
