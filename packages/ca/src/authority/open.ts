// Opening an authority: its record is checked, and the lists that it is given or has published are imported.
import { type Container, ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { type Certificate, type OnWarning, openIssuer } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { adoptReleasedRecord } from '../adopt/released-record.js'
import { findAsync } from '../collections.js'
import { type ListInFile, readListFile } from '../lists/list-file.js'
import { importList } from '../lists/make-list.js'
import { importPublished } from '../lists/publish.js'
import { checkPrimary } from '../record/authorities.js'
import { Clock } from '../record/clock.js'
import { importRevocations } from '../record/import.js'
import { Authority } from './authority.js'
import { type Context, locate, type RecordOptions } from './context.js'

/** How to open an authority. */
export interface OpenOptions extends RecordOptions {
  /** The CA's key, if that is not in its container. */
  caKey?: PrivateKey | undefined
  /** Opens a record that is not complete for this CA, for `adopt` or `Authority.begin`. */
  begin?: boolean | undefined
  /** Files of lists to import. With one of this CA's, a `record` folder of an earlier release is adopted. */
  listFiles?: readonly string[] | undefined
  /** Lets `listFiles` hold lists of CAs that are not above this one, for `trust`. */
  otherLists?: boolean | undefined
  /** Says that later dates in the record came from a clock that ran ahead. Without it, they stop the authority. */
  clockIsRight?: boolean | undefined
  /** Receives the warnings of each operation that has no `onWarning` of its own. */
  onWarning?: OnWarning | undefined
}

const BEGIN_OPTIONS = ['file', 'record', 'caKey', 'clockIsRight'] as const

/** Opens a CA with its record. Throws `no_record` or `record_moved` unless the record is complete for this CA. */
export async function openAuthority(container: Container, given: OpenOptions): Promise<Authority> {
  const options = readOptions(given, [...BEGIN_OPTIONS, 'begin', 'listFiles', 'otherLists', 'onWarning'])
  const issuer = await openIssuer(container, { caKey: options.caKey })
  try {
    const context: Context = {
      ...(await locate(issuer.certificate, options)),
      issuer,
      clock: new Clock(options.clockIsRight),
      warn: options.onWarning ?? (() => {}),
      cache: { imports: new WeakMap() },
    }
    await context.clock.check(context.facts)
    if (!options.begin) await checkAndImport(context, options)
    return new Authority(context)
  } catch (error) {
    issuer.close()
    throw error
  }
}

/** Begins the record of a CA that was just made, and so has issued nothing. */
export async function beginRecord(
  ca: Container,
  options: Pick<OpenOptions, 'file' | 'record' | 'caKey' | 'clockIsRight'>,
): Promise<void> {
  const authority = await openAuthority(ca, { ...readOptions(options, BEGIN_OPTIONS), begin: true })
  await authority.begin().finally(() => authority.close())
}

async function checkAndImport(context: Context, { record, listFiles = [], otherLists }: OpenOptions): Promise<void> {
  const { store, issuer, ca, file } = context
  const lists: (ListInFile & { signer: Certificate })[] = []
  for (const path of listFiles) {
    for (const list of await readListFile(path)) {
      const signer = await findAsync(issuer.path, (each) => isSignedBy(list, each))
      if (signer) lists.push({ path, list, signer })
      else if (!otherLists) {
        const reason = `${printable(path)} holds a list in the name of "${list.issuer}" that this CA did not sign.`
        throw new ErafError('invalid_crl', reason, 'Check --ca and --crl. The record needs no --crl of its own CA.')
      }
    }
  }
  const own = lists.filter(({ signer }) => signer === issuer.path[0])
  if (record !== undefined && own.length > 0) await adoptReleasedRecord(context, own)
  await checkPrimary(store, ca, file)
  for (const each of lists) {
    if (own.includes(each)) await importList(context, each.list)
    else await importRevocations(store, each.signer, each.list.entries())
  }
  await importPublished(context)
}
