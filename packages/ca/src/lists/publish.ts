// Keeps the files in which a CA's list is published.
import { existsSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import { ErafError } from '@eraf/core'
import { checkOptions, printable } from '@eraf/core/utils'
import { type Certificate, isSignedBy, type RevocationList } from '@eraf/x509'
import { type Context, checkUsable } from '../authority/context.js'
import { hasCode, invalidArgument } from '../errors.js'
import { signFact } from '../record/signed.js'
import type { Facts } from '../record/store.js'
import { type Setting, settingsOf } from './list-facts.js'
import { readPublished, writeListFile } from './list-file.js'
import { isFresh, meetList, nextEntries, signNextList, withListLock } from './make-list.js'

/** Both are remembered, so each is said once. */
export interface PublishOptions {
  /** Where the list is published. An earlier file is kept current too, until it is deleted. */
  file?: string | undefined
  /** How long a list is current. Default: as long as the last one, or 30. */
  days?: number | undefined
}

/** A new list, and the files that now hold it. */
export interface Publication {
  list: RevocationList
  files: { path: string; isNew: boolean }[]
}

export function checkPublishing(options: PublishOptions): void {
  checkOptions(options, ['file', 'days'])
  const { file, days } = options
  if (file !== undefined && (typeof file !== 'string' || file === '')) {
    throw invalidArgument("The list's file is not a path.", "Pass one such as 'devices.crl'.")
  }
  if (days !== undefined && !(typeof days === 'number' && days > 0 && days <= 36_500)) {
    throw invalidArgument('The number of days is not valid.', 'Give a number above 0 and up to 36,500.')
  }
}

/** The files that the record names, latest first. Of the earlier ones, only those that are still there. */
export async function rememberedFiles(facts: Facts, ca: Certificate, folder: string): Promise<string[]> {
  const paths = (await settingsOf(facts, ca)).flatMap(({ file }) => (file === undefined ? [] : resolve(folder, file)))
  return [...new Set(paths)].filter((path, index) => index === 0 || existsSync(path)).map(shown)
}

/** From the current folder, if it is inside that. */
function shown(path: string): string {
  const short = relative('.', path)
  return short.startsWith('..') ? resolve(path) : short
}

/** The CA's lists in a file that the next one will replace. */
export async function readOwnLists(
  path: string,
  ca: Certificate,
): Promise<{ lists: RevocationList[]; isConflict: boolean }> {
  const hint = 'Name another file with --crl, or move this one away: the record has all that this CA revoked.'
  const published = await readPublished(path).catch((error) => {
    throw hasCode(error, 'invalid_crl') ? new ErafError('invalid_crl', error.reason, hint) : error
  })
  for (const list of published.lists) {
    if (await isSignedBy(list, ca)) continue
    const whose = list.issuer === ca.subject ? 'a list that this CA did not sign' : `the list of "${list.issuer}"`
    throw new ErafError('invalid_crl', `${printable(path)} holds ${whose}.`, hint)
  }
  return published
}

export async function takeListFile(context: Context, path: string): Promise<void> {
  for (const list of (await readOwnLists(path, context.issuer.certificate)).lists) await meetList(context, list)
}

/** A published list may know more than a record that was restored from a backup. */
export async function takePublished(context: Context): Promise<void> {
  const { facts, issuer, folder, listFile } = context
  const remembered = await rememberedFiles(facts, issuer.certificate, folder)
  for (const path of remembered.length > 0 || listFile === undefined ? remembered : [listFile]) {
    // What is wrong with the file is said when a list is to be written there.
    await takeListFile(context, path).catch((error) => {
      if (!hasCode(error, 'invalid_crl')) throw error
    })
  }
}

export async function publish(context: Context, options: PublishOptions = {}): Promise<Publication> {
  checkPublishing(options)
  const { file, days } = options
  return (await update(context, { file, days }, true)) as Publication
}

/** Publishes only if a file is lost, lacks an entry, holds a conflict or is past half its life. */
export async function refresh(context: Context): Promise<Publication | undefined> {
  const { facts, issuer, folder } = context
  const hasFile =
    (await rememberedFiles(facts, issuer.certificate, folder)).length > 0 || existsSync(context.listFile ?? '')
  return hasFile ? update(context, {}, false) : undefined
}

async function update(context: Context, options: PublishOptions, always: boolean): Promise<Publication | undefined> {
  await checkUsable(context)
  return withListLock(context, async (locked) => {
    const { facts, issuer, folder } = locked
    const remembered = await rememberedFiles(facts, issuer.certificate, folder)
    const first = options.file ?? remembered[0] ?? locked.listFile
    const files = await readFiles(locked, first, remembered)
    const present = files.flatMap(({ lists }) => lists)
    for (const list of present) await meetList(locked, list)

    const madeAt = Date.now()
    const entries = await nextEntries(locked, present)
    const isStale = files.some(
      ({ lists, isConflict }) => isConflict || lists.length !== 1 || !isFresh(lists[0] as RevocationList, entries),
    )
    if (!always && !isStale) return undefined
    await remember(locked, { days: options.days })
    const list = await signNextList(locked, { entries, madeAt, like: present[0] })
    const written: Publication['files'] = []
    // A new path may turn out to be wrong, so it comes last.
    for (const { path } of files.toReversed()) written.unshift({ path, isNew: await writeListFile(path, list) })
    // Only a path that could be written is remembered.
    if (options.file !== undefined || remembered.length === 0)
      await remember(locked, { file: options.file ?? (first && relative('.', first)) })
    return { list, files: written }
  })
}

/** A mistyped path must not leave the list that servers read without its new entries, so earlier files count too. */
async function readFiles({ issuer, warn, listFile }: Context, first: string | undefined, remembered: string[]) {
  if (first === undefined) return []
  const files = [{ path: first, ...(await readOwnLists(first, issuer.certificate)) }]
  for (const path of [...remembered, ...(listFile === undefined ? [] : [listFile])]) {
    if (!existsSync(path) || files.some((file) => resolve(file.path) === resolve(path))) continue
    try {
      files.push({ path, ...(await readOwnLists(path, issuer.certificate)) })
    } catch (error) {
      if (!hasCode(error, 'invalid_crl')) throw error
      if (path !== listFile) warn({ code: 'list_left', message: `${(error as ErafError).reason} It is left as it is.` })
    }
  }
  return files
}

/** Notes what differs from the latest settings. */
export async function remember({ facts, issuer, id, folder }: Context, { file, days }: PublishOptions): Promise<void> {
  const settings = await settingsOf(facts, issuer.certificate)
  const path = file === undefined ? undefined : storedPath(folder, file)
  const setting: Setting = {
    at: Math.max(Date.now(), (settings[0]?.at ?? 0) + 1),
    file: path === settings.find((each) => each.file)?.file ? undefined : path,
    days: days === settings.find((each) => each.days)?.days ? undefined : days,
  }
  if (setting.file ?? setting.days) await facts.add([await signFact(issuer, 'settings', id, setting)])
}

/** Relative, so that it holds in every clone, unless it was given as an absolute path that leads elsewhere. */
function storedPath(folder: string, file: string): string {
  const path = relative(folder, file)
  return isAbsolute(file) && path.startsWith('..') ? file : path.replaceAll(sep, '/')
}
