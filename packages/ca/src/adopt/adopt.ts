// Completes the record of a CA that has issued certificates without it.
import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { invalidArgument, readOptions } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Certificate, ListEntry, OnWarning, RevocationList } from '@eraf/x509'
import { isSignedBy } from '@eraf/x509/internal'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import { filterAsync } from '../collections.js'
import type { OpenContainer } from '../container-files.js'
import { readPublished } from '../lists/list-file.js'
import { importList } from '../lists/make-list.js'
import { checkPublishOptions, type Publication, type PublishOptions } from '../lists/publish.js'
import { checkNotMoved, checkPrimary, isPrimary } from '../record/authorities.js'
import { FolderRecord, isRecordFolder } from '../record/folder.js'
import { importCertificates, importRevocations } from '../record/import.js'
import { listFact } from '../record/lists.js'
import type { RecordStore } from '../record/store.js'
import { importRecord } from './begin.js'
import { isBelow, ownIndexes } from './index-owners.js'
import { revocationsIn, warnOfGaps } from './index-rows.js'
import { earlierLists, findLists } from './lists.js'
import { Sources } from './sources.js'

/** `file` and `days` say where the list is published from now on, and for how long. */
export interface AdoptOptions extends PublishOptions {
  /** Says that the CA has issued nothing. It then takes no sources. */
  empty?: boolean | undefined
  /** Says that the CA has revoked nothing. Without it, certificates that name a list are adopted only with one. */
  neverRevoked?: boolean | undefined
  /** Opens a sealed container whose certificate is hidden. */
  open?: OpenContainer | undefined
  /** Receives warnings about what belongs to another CA, or seems to be missing. */
  onWarning?: OnWarning | undefined
}

/** What `adopt` did. */
export interface Adoption {
  /** How many certificates and revocations from files were new to the record. */
  certificates: number
  revocations: number
  /** The records that were copied. */
  records: string[]
  /** The new list, if one was needed. */
  publication: Publication | undefined
}

type Counts = Pick<Adoption, 'certificates' | 'revocations'>

/** What the files say that this CA did. */
interface History {
  own: Certificate[]
  /** Its certificates, and its devices' from earlier CAs, so that revoking a device can name those. Oldest first. */
  certificates: Certificate[]
  lists: RevocationList[]
  /** The file of its latest list, if that may be overwritten. */
  listFile: string | undefined
  listNumber: bigint
  indexes: { path: string; revocations: ListEntry[] }[]
  earlierLists: { list: RevocationList; signer: Certificate }[]
}

/**
 * Imports what the CA did without its record, and marks that as complete. Open the authority with `begin: true`.
 * A source is a certificate, a container, a list, a folder of these, the folder of easy-rsa or `openssl ca`, or another
 * record, which is then marked as moved. It can be repeated.
 */
export async function adopt(
  authority: Authority,
  sources: readonly (string | RecordStore)[],
  given?: AdoptOptions,
): Promise<Adoption> {
  const options = readOptions(given, ['empty', 'neverRevoked', 'open', 'onWarning', 'file', 'days'])
  const { empty = false, neverRevoked = false, file, days, onWarning: warn = contextOf(authority).warn } = options
  const context = { ...contextOf(authority), warn }
  const { store, ca } = context
  checkPublishOptions({ file, days })
  if (!Array.isArray(sources) || empty === sources.length > 0) {
    throw invalidArgument('Say what the CA has issued, in one way.', 'Give its files or its old record, or --empty.')
  }
  const paths = sources.filter((each) => typeof each === 'string')
  const records = sources.flatMap((each) => (typeof each === 'string' ? otherRecordAt(each, store) : each))
  // Beginning a record again after it has moved would bring back all that was revoked since.
  if (records.length === 0) await checkNotMoved(store, ca)

  const history = await readHistory(context, paths, options)
  const wasComplete = await isPrimary(store, ca)
  const knowsRevocations = history.lists.length + history.indexes.length > 0
  if (empty) checkEmpty(history)
  else if (records.length === 0 && !knowsRevocations) checkWithoutList(context, history, wasComplete || neverRevoked)

  for (const record of wasComplete ? [] : records) await checkNotMoved(record, ca)
  for (const record of records) await importRecord(context, record)
  // If those records were not complete for this CA, the files beside them must not make this one so.
  if (records.length > 0) await checkPrimary(store, ca, context.file)
  const counts = await importHistory(context, history)
  await authority.begin()

  const needsList = records.length === 0 && knowsRevocations && (!wasComplete || counts.revocations > 0)
  const publication = await (needsList || (file ?? days) !== undefined
    ? authority.publish({ file: file ?? (wasComplete ? undefined : history.listFile), days })
    : authority.refresh())
  warnOfOldList(history.indexes[0]?.path, publication?.files[0]?.path, warn)
  return { ...counts, records: records.map(({ location }) => location), publication }
}

function otherRecordAt(path: string, own: RecordStore): RecordStore[] {
  const isOwn = own instanceof FolderRecord && resolve(path) === resolve(own.location)
  return isRecordFolder(path) && !isOwn ? [new FolderRecord(path)] : []
}

async function readHistory(context: Context, paths: string[], { open, file }: AdoptOptions): Promise<History> {
  const { store, ca, warn } = context
  const sources = new Sources([store.location, ...paths], open)
  for (const path of paths) await sources.add(path)
  // An earlier release kept its certificates directly in the record's folder.
  if (store instanceof FolderRecord && existsSync(store.location)) {
    await sources.addFolder(store.location, { recursive: false })
  }

  const all = sources.certificates()
  const issued = all.filter(({ certificate }) => certificate.keyFingerprint !== ca.keyFingerprint)
  const own = new Set(await filterAsync(issued, ({ certificate }) => isSignedBy(certificate, ca)))
  const kept = issued.filter((each) => own.has(each) || !each.certificate.isAuthority)
  const indexes = ownIndexes(sources.indexes, { all, own, ca }, warn).map(({ path, rows }) => {
    warnOfGaps(path, rows, own, warn)
    return { path, revocations: revocationsIn(rows, warn) }
  })
  const lists = await findLists(context, sources.lists)
  // The files of easy-rsa and OpenSSL are left as they are.
  const [latest] = lists.own
    .filter(({ path, isAlone }) => isAlone && !indexes.some((index) => isBelow(dirname(index.path), path)))
    .sort((a, b) => Number((b.list.number ?? 0n) - (a.list.number ?? 0n)))
  const certificatesOf = (found: typeof all): Certificate[] => found.map(({ certificate }) => certificate)
  const foreign = certificatesOf(kept.filter((each) => !own.has(each)))
  return {
    own: certificatesOf([...own]),
    certificates: certificatesOf(kept),
    lists: [...lists.own.map(({ list }) => list), ...(file ? (await readPublished(file, ca)).lists : [])],
    listFile: latest?.path,
    listNumber: sources.listNumber,
    indexes,
    earlierLists: await earlierLists(context, lists.others, { foreign, all: certificatesOf(all) }, open),
  }
}

async function importHistory(context: Context, history: History): Promise<Counts> {
  const { facts, issuer, ca } = context
  const ofIndexes = history.indexes.flatMap((index) => index.revocations)
  let revocations = await importRevocations(facts, ca, ofIndexes)
  for (const list of history.lists) revocations += await importList(context, list)
  if (history.listNumber > Date.now()) await facts.add([await listFact(issuer, { number: String(history.listNumber) })])
  const certificates = await importCertificates(facts, ca, history.certificates)
  for (const { signer, list } of history.earlierLists) {
    revocations += await importRevocations(facts, signer, list.entries())
  }
  return { certificates, revocations }
}

function checkEmpty({ own, lists }: History): void {
  if (own.length === 0 && lists.every(({ size }) => size === 0)) return
  const reason = 'The CA is not empty: its record folder holds certificates of it, or a list beside it has entries.'
  throw invalidArgument(reason, "Name that folder, the list and the devices' files in place of --empty.")
}

function checkWithoutList({ ca, warn }: Context, { own }: History, needsNoList: boolean): void {
  if (own.length === 0) {
    const reason = `The sources hold no certificate, list or index of "${ca.subject}".`
    throw new ErafError('not_issued', reason, 'Check --ca and the sources. If it has issued nothing, use --empty.')
  }
  if (needsNoList) return
  if (own.some((each) => each.namesRevocationList)) {
    const reason = `The certificates of "${ca.subject}" name a revocation list, and none was found.`
    throw new ErafError('no_crl', reason, 'Name its list too. If it has never revoked anything, add --never-revoked.')
  }
  const message = 'No revocation list was found, so nothing counts as revoked.'
  warn({ code: 'no_crl', message: `${message} If the CA has a list, adopt that now, before you renew or revoke.` })
}

function warnOfOldList(index: string | undefined, published: string | undefined, warn: OnWarning): void {
  if (index === undefined || published === undefined || isBelow(dirname(index), published)) return
  const message = `No list in ${printable(dirname(index))} is kept current. Point your servers at ${printable(published)}`
  warn({ code: 'list_moved', message: `${message}, or name the file that they read with --crl.` })
}
