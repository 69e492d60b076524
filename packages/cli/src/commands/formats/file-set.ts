// Replaces several files in one step. Each name is a link through `..data` into a folder that holds one version, so
// one rename changes them all. Kubernetes lays out a mounted Secret the same way, so programs already expect it.
import { randomBytes } from 'node:crypto'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { folderError } from '../../io/folder-error.js'
import { warn } from '../../io/terminal.js'
import type { FileSet } from './row.js'

const CURRENT = '..data'
const VERSION = /^\.\.eraf-[\da-f]{16}$/
/** A version that nothing leads to is left by a run that was killed, or is being written by another just now. */
const ABANDONED_AFTER_MS = 60_000
const IS_WINDOWS = process.platform === 'win32'

const newName = (): string => `..eraf-${randomBytes(8).toString('hex')}`
const statusAt = (path: string): fs.Stats | undefined => fs.statSync(path, { throwIfNoEntry: false })
const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code

function targetOf(path: string): string | undefined {
  return fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ? fs.readlinkSync(path) : undefined
}

export function writeFileSet(folder: string, files: FileSet): void {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 })
    const current = targetOf(join(folder, CURRENT))
    if (current !== undefined && !VERSION.test(current)) {
      throw new ErafError('file_exists', `Another program keeps ${printable(folder)}.`, 'Name another folder with -o.')
    }
    if (canLink(folder)) replaceTogether(folder, files)
    else replaceInTurn(folder, files)
    for (const [name, file] of files) {
      if (!file && statusAt(join(folder, name)))
        warn(`${join(folder, name)} is not from this container, and was left as it is.`)
    }
  } catch (error) {
    throw error instanceof ErafError || !codeOf(error) ? error : folderError('write to', folder, error)
  }
}

/** Windows cannot rename over a link to a folder, and some file systems have no links. */
function canLink(folder: string): boolean {
  if (IS_WINDOWS) return false
  const trial = join(folder, newName())
  try {
    fs.symlinkSync(CURRENT, trial)
  } catch (error) {
    if (['EPERM', 'ENOTSUP', 'ENOSYS'].includes(codeOf(error) ?? '')) return false
    throw error
  }
  fs.unlinkSync(trial)
  return true
}

function replaceTogether(folder: string, files: FileSet): void {
  const isLinked = (name: string): boolean => targetOf(join(folder, name)) === join(CURRENT, name)
  const unlinked = [...files].filter(([name, file]) => file && !isLinked(name)).map(([name]) => name)
  const next = writeVersion(folder, files)
  try {
    // Plain files first become links to copies of themselves, so that they too change with the one rename.
    if (unlinked.some((name) => statusAt(join(folder, name))))
      switchTo(folder, writeVersion(folder, presentFiles(folder, files)))
    for (const name of unlinked) link(folder, name, join(CURRENT, name))
    switchTo(folder, next)
  } finally {
    if (targetOf(join(folder, CURRENT)) !== next) remove(folder, next)
  }
  for (const [name, file] of files) if (!file && isLinked(name)) remove(folder, name)
  for (const name of fs.readdirSync(folder).filter((name) => VERSION.test(name))) {
    const age = Date.now() - (statusAt(join(folder, name))?.mtimeMs ?? Date.now())
    if (age > ABANDONED_AFTER_MS && name !== targetOf(join(folder, CURRENT))) remove(folder, name)
  }
}

function replaceInTurn(folder: string, files: FileSet): void {
  const version = writeVersion(folder, files)
  const names = [...files].filter(([, file]) => file).map(([name]) => name)
  const replaces = names.some((name) => statusAt(join(folder, name)))
  try {
    for (const name of names) fs.renameSync(join(folder, version, name), join(folder, name))
  } finally {
    remove(folder, version)
  }
  if (replaces) warn('The files were replaced one after another, as links cannot be used here. Reload only now.')
}

function presentFiles(folder: string, files: FileSet): FileSet {
  const present = [...files.keys()].filter((name) => statusAt(join(folder, name)))
  return new Map(present.map((name) => [name, { content: fs.readFileSync(join(folder, name)), isSecret: true }]))
}

const remove = (folder: string, name: string): void => fs.rmSync(join(folder, name), { recursive: true, force: true })

function link(folder: string, name: string, target: string): void {
  const temporary = newName()
  fs.symlinkSync(target, join(folder, temporary))
  try {
    fs.renameSync(join(folder, temporary), join(folder, name))
  } finally {
    remove(folder, temporary)
  }
}

function switchTo(folder: string, version: string): void {
  const previous = targetOf(join(folder, CURRENT))
  link(folder, CURRENT, version)
  withOpen(folder, fs.constants.O_RDONLY, fs.fsyncSync)
  if (previous && VERSION.test(previous)) remove(folder, previous)
}

function withOpen(path: string, flags: number | string, use: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, 0o600)
  try {
    use(descriptor)
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Returns the name of a new folder with these files, all on disk. */
function writeVersion(folder: string, files: FileSet): string {
  const version = newName()
  fs.mkdirSync(join(folder, version), 0o700)
  try {
    for (const [name, file] of files) {
      if (!file) continue
      withOpen(join(folder, version, name), 'wx', (descriptor) => {
        if (!IS_WINDOWS) setAccess(descriptor, folder, name, file.isSecret)
        fs.writeFileSync(descriptor, file.content)
        fs.fsyncSync(descriptor)
      })
    }
    if (IS_WINDOWS) return version
    // Each file guards itself, and the folder above guards them all.
    withOpen(join(folder, version), fs.constants.O_DIRECTORY | fs.constants.O_NOFOLLOW, (descriptor) => {
      fs.fchmodSync(descriptor, 0o755)
      fs.fsyncSync(descriptor)
    })
    return version
  } catch (error) {
    remove(folder, version)
    throw error
  }
}

/** A daemon that gives up root must still read its key: a file keeps its owner and mode, or gets the folder's owner. */
function setAccess(descriptor: number, folder: string, name: string, isSecret: boolean): void {
  const old = statusAt(join(folder, name))
  const { uid, gid } = old ?? fs.statSync(folder)
  let mode = old ? old.mode & 0o666 : isSecret ? 0o600 : 0o644
  try {
    fs.fchownSync(descriptor, uid, gid)
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes(codeOf(error) ?? '')) throw error
    // The old group's rights must not pass to another group.
    if (isSecret && fs.fstatSync(descriptor).gid !== gid) mode &= 0o600
    if (old && isSecret) warn(`${join(folder, name)} could not keep its owner and group, and is now yours.`)
  }
  fs.fchmodSync(descriptor, mode)
}
