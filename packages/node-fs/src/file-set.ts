// Replaces several files in one step. Each name is a link through `..data` into a folder that holds one version, so
// one rename changes them all. Kubernetes lays out a mounted Secret the same way, so programs already expect it.
import type { Stats } from 'node:fs'
import fs from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { BytesOrText } from '@eraf/core'
import { copyBytes, invalidArgument, readOptions, zeroing } from '@eraf/core/internal'
import { equalBytes, printable, randomBytes, toHex } from '@eraf/core/utils'
import { type FilePath, toPath } from './disk/paths.js'
import { isWindows } from './disk/platform.js'
import { syncFolder } from './disk/sync-folder.js'
import { explained, ignoring, refusal, succeeds } from './errors.js'

/**
 * Files by name. A new one has mode 0600 if it `isSecret`, and else 0644. A name without a file is one that an earlier
 * set may have had, and is removed.
 */
export type FileSet = ReadonlyMap<string, { content: BytesOrText; isSecret: boolean } | undefined>

/** Options of `saveFileSet`. */
export interface FileSetOptions {
  /** Called with a sentence for each thing that could not be done as usual. The default is a process warning. */
  onWarning?: (warning: string) => void
}

interface File {
  name: string
  content: Uint8Array
  isSecret: boolean
}

const CURRENT = '..data'
const VERSION = /^\.\.eraf-[\da-f]{16}$/
/** A version that is not current was left by a killed run, or is still being written by another. */
const ABANDONED_AFTER_MS = 60_000

const newName = (): string => `..eraf-${toHex(randomBytes(8))}`
const targetOf = (path: string): Promise<string | undefined> => fs.readlink(path).catch(ignoring('ENOENT', 'EINVAL'))
const statusOf = (path: string): Promise<Stats | undefined> => fs.stat(path).catch(ignoring('ENOENT'))
const remove = (path: string): Promise<void> => fs.rm(path, { recursive: true, force: true })

/**
 * Writes files that belong together, such as a key and its certificate, so that no reader sees a mix of old and new.
 * Returns false, and writes nothing, if the folder has exactly these contents already.
 */
export async function saveFileSet(folder: FilePath, files: FileSet, options?: FileSetOptions): Promise<boolean> {
  const { onWarning = (warning: string) => process.emitWarning(warning) } = readOptions(options, ['onWarning'])
  const path = toPath(folder)
  const copies = copyFiles(files)
  const warnings = new Set<string>()
  try {
    const isChanged = await explained('write', path, replaceSet(path, [...files.keys()], copies, warnings))
    for (const warning of warnings) onWarning(printable(warning))
    return isChanged
  } finally {
    for (const { content } of copies) content.fill(0)
  }
}

function copyFiles(files: FileSet): File[] {
  if (!(files instanceof Map)) throw invalidArgument('The files are not a Map.', 'Pass a Map from names to files.')
  return [...(files as FileSet)].flatMap(([name, file]) => {
    if (typeof name !== 'string' || name !== basename(name) || /^(\.?$|\.\.)/.test(name)) {
      throw invalidArgument('A name in the set is not a plain file name.', 'Use names such as key.pem.')
    }
    return file ? { name, content: copyBytes(file.content, 'The content'), isSecret: file.isSecret !== false } : []
  })
}

/** `names` are those of `files`, and those to remove. */
async function replaceSet(folder: string, names: string[], files: File[], warnings: Set<string>): Promise<boolean> {
  await fs.mkdir(folder, { recursive: true, mode: 0o700 })
  const current = await targetOf(join(folder, CURRENT))
  if (current !== undefined && !VERSION.test(current)) {
    throw refusal('write', folder, ['file_exists', 'another program keeps that folder', 'Name another folder.'])
  }
  const isChanged = !(await holds(folder, files))
  if (isChanged && (await canLink(folder))) await replaceTogether(folder, names, files, warnings)
  else if (isChanged) await replaceInTurn(folder, files, warnings)
  for (const name of await fs.readdir(folder)) if (await isLeftOver(folder, name)) await remove(join(folder, name))
  for (const name of names) {
    if (files.some((file) => file.name === name) || !(await statusOf(join(folder, name)))) continue
    warnings.add(`${join(folder, name)} is not from this container, and was left as it is.`)
  }
  return isChanged
}

async function holds(folder: string, files: File[]): Promise<boolean> {
  const inVersion = (await fs.readdir(join(folder, CURRENT)).catch(ignoring('ENOENT'))) ?? []
  if (!inVersion.every((name) => files.some((file) => file.name === name))) return false
  for (const { name, content } of files) {
    const old = await fs.readFile(join(folder, name)).catch(ignoring('ENOENT', 'EACCES'))
    if (!old || !(await zeroing(old, () => equalBytes(old, content)))) return false
  }
  return true
}

/** Windows cannot rename over a link to a folder, and some file systems have no links. */
async function canLink(folder: string): Promise<boolean> {
  const trial = join(folder, newName())
  return !isWindows() && succeeds(fs.symlink(CURRENT, trial), 'EPERM', 'ENOTSUP', 'ENOSYS').finally(() => remove(trial))
}

async function replaceTogether(folder: string, names: string[], files: File[], warnings: Set<string>): Promise<void> {
  const unlinked: File[] = []
  for (const file of files) if (!(await isLinked(folder, file.name))) unlinked.push(file)
  const next = await writeVersion(folder, files, warnings)
  const old: File[] = []
  try {
    // Regular files first become links to copies of themselves, so that they too change with the one rename.
    if (await anyExists(folder, unlinked)) {
      for (const name of names) {
        const content = await fs.readFile(join(folder, name)).catch(ignoring('ENOENT'))
        if (content) old.push({ name, content, isSecret: true })
      }
      await switchTo(folder, await writeVersion(folder, old, warnings))
    }
    for (const { name } of unlinked) await link(folder, name, join(CURRENT, name))
    await switchTo(folder, next)
  } finally {
    for (const { content } of old) content.fill(0)
    if ((await targetOf(join(folder, CURRENT))) !== next) await remove(join(folder, next))
  }
}

async function replaceInTurn(folder: string, files: File[], warnings: Set<string>): Promise<void> {
  if (await anyExists(folder, files)) {
    warnings.add('The files were replaced one after another, as links cannot be used here. Reload only now.')
  }
  const version = join(folder, await writeVersion(folder, files, warnings))
  try {
    for (const { name } of files) await fs.rename(join(version, name), join(folder, name))
  } finally {
    await remove(version)
  }
}

/** Returns the name of a new subfolder with these files, all flushed to the disk. */
async function writeVersion(folder: string, files: File[], warnings: Set<string>): Promise<string> {
  const version = newName()
  await fs.mkdir(join(folder, version), 0o700)
  try {
    for (const file of files) {
      await writeAndFlush(join(folder, version, file.name), 'wx', async (handle) => {
        if (!isWindows()) await setAccess(handle, folder, file, warnings)
        await handle.writeFile(file.content)
      })
    }
    // Access is limited by each file's mode, and by that of the folder above.
    const flags = fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW
    if (!isWindows()) await writeAndFlush(join(folder, version), flags, (handle) => handle.chmod(0o755))
    return version
  } catch (error) {
    await remove(join(folder, version))
    throw error
  }
}

async function writeAndFlush(
  path: string,
  flags: number | string,
  write: (handle: fs.FileHandle) => Promise<void>,
): Promise<void> {
  const handle = await fs.open(path, flags, 0o600)
  try {
    await write(handle)
    await handle.sync()
  } finally {
    await handle.close()
  }
}

/** A daemon that drops root must still read its key: a file keeps its owner and mode, or gets the folder's owner. */
async function setAccess(handle: fs.FileHandle, folder: string, file: File, warnings: Set<string>): Promise<void> {
  const path = join(folder, file.name)
  const old = await statusOf(path)
  const { uid, gid } = old ?? (await fs.stat(folder))
  const newMode = file.isSecret ? 0o600 : 0o644
  let mode = old ? old.mode & 0o666 : newMode
  if (!(await succeeds(handle.chown(uid, gid), 'EPERM', 'EINVAL', 'ENOTSUP')) && file.isSecret) {
    // The old group's rights must not pass to another group.
    if ((await handle.stat()).gid !== gid) mode &= 0o600
    if (old) warnings.add(`${path} could not keep its owner and group, and is now yours.`)
  }
  await handle.chmod(mode)
}

async function switchTo(folder: string, version: string): Promise<void> {
  const previous = await targetOf(join(folder, CURRENT))
  await link(folder, CURRENT, version)
  await syncFolder(folder)
  if (previous && VERSION.test(previous)) await remove(join(folder, previous))
}

/** Makes `name` a link, atomically, whatever it was before. */
async function link(folder: string, name: string, target: string): Promise<void> {
  const temporary = join(folder, newName())
  await fs.symlink(target, temporary)
  await fs.rename(temporary, join(folder, name)).finally(() => remove(temporary))
}

async function anyExists(folder: string, files: File[]): Promise<boolean> {
  return (await Promise.all(files.map(({ name }) => statusOf(join(folder, name))))).some(Boolean)
}

async function isLinked(folder: string, name: string): Promise<boolean> {
  return (await targetOf(join(folder, name))) === join(CURRENT, name)
}

/** An abandoned version, or the link of a file that is no longer in the set. */
async function isLeftOver(folder: string, name: string): Promise<boolean> {
  if (!VERSION.test(name)) return (await isLinked(folder, name)) && !(await statusOf(join(folder, name)))
  const age = Date.now() - ((await statusOf(join(folder, name)))?.mtimeMs ?? Date.now())
  return age > ABANDONED_AFTER_MS && name !== (await targetOf(join(folder, CURRENT)))
}
