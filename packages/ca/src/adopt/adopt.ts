// Makes a record whole for a CA that has issued certificates without it.
import { existsSync } from 'node:fs'
import { readdir } from 'node:fs/promises'
import { dirname, join, relative, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import type { Certificate, Issuer, OnWarning } from '@eraf/x509'
import { type Authority, contextOf } from '../authority/authority.js'
import type { Context } from '../authority/context.js'
import { takeRevocations } from '../authority/take-in.js'
import { hasCode, invalidArgument } from '../errors.js'
import { readListFile } from '../lists/list-file.js'
import { checkPublishing, type Publication, type PublishOptions, readOwnLists } from '../lists/publish.js'
import { isFolderStore, isRecordFolder, openFolderRecord } from '../record/folder.js'
import type { RecordStore } from '../record/store.js'
import { checkNotMoved, checkWhole, isOwnRecord } from '../record/whole.js'
import { earlierLists } from './earlier-lists.js'
import { isBelow, ownIndexes } from './indexes.js'
import { type OpenContainer, Sources } from './sources.js'

/** `file` and `days` say where the list is published from now on, and for how long. */
export interface AdoptOptions extends PublishOptions {
  /** Says that the CA has issued nothing. It then takes no sources. */
  empty?: boolean | undefined
  /** Says that the CA has revoked nothing. Without it, certificates that name a list are adopted only with one. */
  neverRevoked?: boolean | undefined
  /** Opens a sealed container whose certificate is hidden. */
  open?: OpenContainer | undefined
  /** Is told of what belongs to another CA, and of what seems to be missing. */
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

/**
 * Takes in what the CA did without its record, and marks that as whole. Open the authority with `begin: true`. A source
 * is a certificate, a container, a list, a folder of these, the folder of easy-rsa or `openssl ca`, or another record,
 * which then says that it has moved. It can be repeated.
 */
export async function adopt(
  authority: Authority,
  sources: readonly (string | RecordStore)[],
  options: AdoptOptions = {},
): Promise<Adoption> {
  checkOptions(options, ['empty', 'neverRevoked', 'open', 'onWarning', 'file', 'days'])
  const context = contextOf(authority)
  const { store, issuer } = context
  const { empty = false, neverRevoked = false, open, onWarning: warn = context.warn, file, days } = options
  checkPublishing({ file, days })
  if (!Array.isArray(sources) || empty === sources.length > 0) {
    throw invalidArgument('Say what the CA has issued, in one way.', 'Give its files or its old record, or --empty.')
  }
  const paths = sources.filter((each) => typeof each === 'string')
  const records = await recordsAmong([...sources], store)
  // Beginning a record again after it has moved would bring back all that was revoked since.
  if (records.length === 0) await checkNotMoved(store, issuer.certificate)

  const { found, ownCount, namesList, indexes, listFile, earlier } = await collect(context, paths, open, warn)
  if (file !== undefined) found.lists.push(...(await readOwnLists(file, issuer.certificate)).lists)
  const hasHistory = ownCount + indexes.length + found.lists.length > 0
  if (empty) checkEmpty(ownCount + found.lists.reduce((sum, { size }) => sum + size, 0))
  const wasWhole = await isOwnRecord(store, issuer.certificate)
  if (!empty && !hasHistory && records.length === 0) throw nothingFound(issuer)
  const knowsRevocations = found.lists.length + indexes.length > 0
  if (!wasWhole && !empty && records.length === 0 && !knowsRevocations && !neverRevoked) {
    if (namesList) throw noList(issuer)
    const message = 'No revocation list was found, so nothing counts as revoked.'
    warn({ code: 'no_crl', message: `${message} If the CA has a list, adopt that now, before you renew or revoke.` })
  }

  for (const record of wasWhole ? [] : records) await checkNotMoved(record, issuer.certificate)
  for (const record of records) await authority.takeRecord(record)
  // A record that is not whole for this CA must not be made whole by the files beside it.
  if (records.length > 0) await checkWhole(store, issuer.certificate, context.file)
  const taken = await authority.takeIn(found)
  for (const { signer, list } of earlier) taken.revocations += await takeRevocations(store, signer, list.entries())
  await authority.begin()

  const isNew = records.length === 0 && knowsRevocations && (!wasWhole || taken.revocations > 0)
  const publication = await (isNew || (file ?? days) !== undefined
    ? authority.publish({ file: file ?? (wasWhole ? undefined : listFile), days })
    : authority.refresh())
  warnOfOldLists(indexes, publication, warn)
  return { ...taken, records: records.map(({ location }) => location), publication }
}

async function recordsAmong(sources: (string | RecordStore)[], target: RecordStore): Promise<RecordStore[]> {
  const records: RecordStore[] = []
  for (const source of sources) {
    if (typeof source !== 'string') records.push(source)
    else if (isRecordFolder(source) && !(isFolderStore(target) && resolve(source) === resolve(target.location))) {
      records.push(await openFolderRecord(source))
    }
  }
  return records
}

/** Reads everything, and keeps what is this CA's. */
async function collect(context: Context, paths: string[], open: OpenContainer | undefined, warn: OnWarning) {
  const { store, issuer } = context
  const sources = new Sources(open)
  for (const path of paths) await sources.add(path)
  const named = [store.location, ...paths].map((each) => resolve(each))
  const inner = sources.recordFolders.find((each) => !named.includes(resolve(each)))
  if (inner !== undefined) {
    throw invalidArgument(`${printable(inner)} is a record.`, 'To move it here, name it as a source of its own.')
  }
  // An earlier release kept its certificates directly in the record's folder.
  if (isFolderStore(store) && existsSync(store.location)) await sources.addFolder(store.location, false)

  const own = new Set<Certificate>()
  const others: Certificate[] = []
  for (const each of sources.certificates.values()) {
    if (each.keyFingerprint === issuer.certificate.keyFingerprint) continue
    if (await issuer.hasIssued(each)) own.add(each)
    // A device's certificate from an earlier CA is noted, so that revoking the device can name it.
    else if (!each.isAuthority) others.push(each)
  }
  const { paths: indexes, revocations } = ownIndexes(sources, own, issuer, warn)
  const nearby = await listsNearby(context)
  const lists = [...(await ownLists(sources.lists, issuer, warn)), ...nearby.own]
  const otherLists = [...sources.lists.filter((each) => !lists.includes(each)), ...nearby.others]
  const earlier = await earlierLists(context, sources, otherLists, others)
  // What easy-rsa or OpenSSL wrote stays as it is.
  const isTheirs = (path: string): boolean => indexes.some((index) => isBelow(dirname(index), path))
  const [latest] = lists
    .filter(({ path, isAlone }) => isAlone && !isTheirs(path))
    .sort((a, b) => Number((b.list.number ?? 0n) - (a.list.number ?? 0n)))
  const [listNumber] = sources.listNumbers.sort((a, b) => Number(b - a))
  const found = {
    certificates: sources.inOrder([...own, ...others]),
    lists: lists.map(({ list }) => list),
    revocations,
    listNumber,
  }
  const namesList = [...own].some((each) => each.namesRevocationList)
  return { found, ownCount: own.size, namesList, indexes, listFile: latest?.path, earlier }
}

async function ownLists(lists: Sources['lists'], issuer: Issuer, warn: OnWarning): Promise<Sources['lists']> {
  const own: Sources['lists'] = []
  for (const each of lists) {
    const [path, { issuer: name }] = [printable(each.path), each.list]
    if (await issuer.hasSigned(each.list)) own.push(each)
    else if (name !== issuer.certificate.subject) {
      warn({ code: 'other_authority', message: `${path} is the list of another CA, "${name}". Adopt it with that CA.` })
    } else {
      const reason = `${path} is a list in this CA's name that it did not sign.`
      throw new ErafError('invalid_crl', reason, 'Restore the file, or leave it out.')
    }
  }
  return own
}

/** A forgotten list would bring revoked devices back, and one that the CA signed cannot be wrong. So it is looked for. */
async function listsNearby({ issuer, folder, file }: Context): Promise<Record<'own' | 'others', Sources['lists']>> {
  const [own, others]: [Sources['lists'], Sources['lists']] = [[], []]
  for (const place of new Set([folder, dirname(file ?? '.'), '.'].map((each) => relative('.', each) || '.'))) {
    for (const name of (await readdir(place).catch(() => [])).filter((each) => /\.crl$/i.test(each))) {
      const path = join(place, name)
      // It was not named, so it may be anything.
      const lists = await readListFile(path).catch((error) => {
        if (error instanceof ErafError || hasCode(error, 'EISDIR')) return []
        throw error
      })
      const isOwn = await Promise.all(lists.map((list) => issuer.hasSigned(list)))
      for (const [at, list] of lists.entries()) {
        const kept = isOwn[at] ? own : others
        kept.push({ path, list, isAlone: !isOwn.includes(false) })
      }
    }
  }
  return { own, others }
}

function checkEmpty(count: number): void {
  if (count === 0) return
  const reason = 'The CA is not empty: its record folder holds certificates of it, or a list beside it has entries.'
  throw invalidArgument(reason, "Name that folder, the list and the devices' files in place of --empty.")
}

function nothingFound({ certificate }: Issuer): ErafError {
  const reason = `The sources hold no certificate, list or index of "${certificate.subject}".`
  return new ErafError('not_issued', reason, 'Check --ca and the sources. If it has issued nothing, use --empty.')
}

function noList({ certificate }: Issuer): ErafError {
  const reason = `The certificates of "${certificate.subject}" name a revocation list, and none was found.`
  return new ErafError('no_crl', reason, 'Name its list too. If it has never revoked anything, add --never-revoked.')
}

function warnOfOldLists(indexes: string[], publication: Publication | undefined, warn: OnWarning): void {
  const [index, file] = [indexes[0], publication?.files[0]?.path]
  if (index === undefined || file === undefined || isBelow(dirname(index), file)) return
  const message = `No list in ${printable(dirname(index))} is kept current. Point your servers at ${printable(file)}`
  warn({ code: 'list_moved', message: `${message}, or name the file that they read with --crl.` })
}
