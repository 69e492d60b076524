// Writes a CA's list to the files that servers read.
import { existsSync } from 'node:fs'
import { isAbsolute, relative, resolve, sep } from 'node:path'
import { ifRefused, invalidArgument, isErafError, readOptions } from '@eraf/core/internal'
import type { RevocationList } from '@eraf/x509'
import { type Context, checkMaySignList, type Located, withLock } from '../authority/context.js'
import { checkDays } from '../days.js'
import { signFact } from '../record/facts.js'
import { type Setting, settingsOf } from '../record/lists.js'
import { type PublishedFile, readPublished, writeListFile } from './list-file.js'
import { draftList, importList, isFresh, signDraft } from './make-list.js'

/** The record remembers both, so give each only once. */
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

export function checkPublishOptions({ file, days }: PublishOptions): void {
  checkDays(days)
  if (file === undefined || (typeof file === 'string' && file !== '')) return
  throw invalidArgument("The list's file is not a path.", "Pass one such as 'devices.crl'.")
}

/** The files that the record names, latest first. Of the earlier ones, only those that still exist. */
async function rememberedFiles({ facts, ca, folder }: Located): Promise<string[]> {
  const paths = (await settingsOf(facts, ca)).flatMap(({ file }) => (file === undefined ? [] : resolve(folder, file)))
  const shorten = (path: string): string => (relative('.', path).startsWith('..') ? path : relative('.', path))
  return [...new Set(paths)].filter((path, index) => index === 0 || existsSync(path)).map(shorten)
}

/** The remembered files, or else the default file if it exists. */
export async function publishedFiles(located: Located): Promise<string[]> {
  const remembered = await rememberedFiles(located)
  const { defaultListFile } = located
  return remembered.length === 0 && defaultListFile && existsSync(defaultListFile) ? [defaultListFile] : remembered
}

export async function importListFile(context: Context, path: string): Promise<void> {
  for (const list of (await readPublished(path, context.ca)).lists) await importList(context, list)
}

/** A published list may know more than a record that was restored from a backup. */
export async function importPublished(context: Context): Promise<void> {
  for (const path of await publishedFiles(context)) {
    // A bad file is reported when a list is to be written there.
    await importListFile(context, path).catch(ifRefused(undefined, 'invalid_crl'))
  }
}

export async function publish(context: Context, given?: PublishOptions): Promise<Publication> {
  const options = readOptions(given, ['file', 'days'])
  checkPublishOptions(options)
  return (await update(context, { ...options, onlyIfStale: false })) as Publication
}

export async function refresh(context: Context): Promise<Publication | undefined> {
  return (await publishedFiles(context)).length > 0 ? update(context, { onlyIfStale: true }) : undefined
}

async function update(
  context: Context,
  { file, days, onlyIfStale }: PublishOptions & { onlyIfStale: boolean },
): Promise<Publication | undefined> {
  await checkMaySignList(context)
  return withLock(context, `list ${context.id}`, async (locked) => {
    const remembered = await rememberedFiles(locked)
    const main = file ?? remembered[0] ?? locked.defaultListFile
    const files = main === undefined ? [] : await readFiles(locked, main, remembered)
    const published = files.flatMap(({ lists }) => lists)
    for (const list of published) await importList(locked, list)

    const draft = await draftList(locked, published)
    const isCurrent = ({ lists, hasConflict }: PublishedFile): boolean =>
      !hasConflict && lists.length === 1 && lists.every((list) => isFresh(list, draft.entries))
    if (onlyIfStale && files.every(isCurrent)) return undefined
    await remember(locked, { days })
    const list = await signDraft(locked, draft, published[0])
    const written: Publication['files'] = []
    // A new path may turn out to be wrong, so it is written last, and remembered only after that.
    for (const { path } of files.toReversed()) written.unshift({ path, isNew: await writeListFile(path, list) })
    if (file !== undefined) await remember(locked, { file })
    else if (main && remembered.length === 0) await remember(locked, { file: relative('.', main) })
    return { list, files: written }
  })
}

/** Earlier files are updated too, so that a mistyped path never leaves the list that servers read out of date. */
async function readFiles(context: Context, main: string, remembered: string[]): Promise<PublishedFile[]> {
  const { ca, warn, defaultListFile } = context
  const files = [await readPublished(main, ca)]
  for (const path of [...remembered, defaultListFile]) {
    if (!path || !existsSync(path) || files.some((file) => resolve(file.path) === resolve(path))) continue
    try {
      files.push(await readPublished(path, ca))
    } catch (error) {
      if (!isErafError(error, 'invalid_crl')) throw error
      if (path !== defaultListFile) warn({ code: 'list_left', message: `${error.reason} It is left as it is.` })
    }
  }
  return files
}

/** Stores what differs from the latest settings. */
export async function remember(context: Context, { file, days }: PublishOptions): Promise<void> {
  const { facts, issuer, ca, id, folder } = context
  const settings = await settingsOf(facts, ca)
  const path = file === undefined ? undefined : storedPath(folder, file)
  const setting: Setting = {
    at: Math.max(Date.now(), (settings[0]?.at ?? 0) + 1),
    file: path === settings.find((each) => each.file)?.file ? undefined : path,
    days: days === settings.find((each) => each.days)?.days ? undefined : days,
  }
  if (setting.file ?? setting.days) await facts.add([await signFact(issuer, 'settings', id, setting)])
}

/** Relative, so that it works in every clone, unless it was given as an absolute path outside the folder. */
function storedPath(folder: string, file: string): string {
  const path = relative(folder, file)
  return isAbsolute(file) && path.startsWith('..') ? file : path.replaceAll(sep, '/')
}
