// Where an access file is looked for, and which files can be trusted.
import type { Stats } from 'node:fs'
import { lstat, realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { explained } from '@eraf/node-fs/internal'

const WRITABLE_BY_ALL = 0o002
const STICKY = 0o1000

/** The files or folders in and below `folder` that have this name. Links to folders are not followed. */
export async function findNamed(folder: string, name: string): Promise<string[]> {
  const { glob } = await import('tinyglobby')
  const options = { dot: true, onlyFiles: false, expandDirectories: false, followSymbolicLinks: false }
  const ignore = ['**/.git', '**/node_modules', '**/issued/*/*']
  return (await glob(`**/${name}`, { ...options, cwd: folder, ignore })).map((path) => resolve(folder, path)).sort()
}

/** The result of reading `path`, or `undefined` if there is no such file. */
export function ifPresent<T>(path: string, reading: Promise<T>): Promise<T | undefined> {
  const unlessMissing = (error: NodeJS.ErrnoException): undefined => {
    if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') throw error
  }
  return explained('read', path, reading.catch(unlessMissing))
}

export const statusOf = (path: string): Promise<Stats | undefined> => ifPresent(path, lstat(path))

/** The absolute path without links. Its last parts need not exist yet. */
export async function resolveLinks(path: string): Promise<string> {
  const real = await ifPresent(path, realpath(path))
  if (real !== undefined || dirname(path) === path) return real ?? resolve(path)
  return join(await resolveLinks(dirname(path)), basename(path))
}

/** The top of the git repository that a real folder is in. In a worktree or submodule, `.git` is a file. */
export async function repositoryTop(folder: string): Promise<string | undefined> {
  if (await statusOf(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : repositoryTop(dirname(folder))
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way)
}

/** A path for a message, relative to the current folder. */
export const shown = (path: string): string => printable(relative(process.cwd(), path) || '.')

/** Refuses a path if another user could have written it, or any folder from there up to `top`. */
export async function checkTrusted(path: string, top: string): Promise<void> {
  // Windows has neither owners nor modes that Node can read.
  const self = process.geteuid?.()
  if (self === undefined) return
  const owners = [0, self, ...(self === 0 && process.env.SUDO_UID ? [Number(process.env.SUDO_UID)] : [])]
  for (let step = path; isInside(top, step); step = dirname(step)) {
    const status = await statusOf(step)
    if (status && !owners.includes(status.uid)) {
      throw untrusted(`${shown(step)} has another owner`, 'Check it and take it over with chown, or run as its owner.')
    }
    const isWritable = status && !status.isSymbolicLink() && status.mode & WRITABLE_BY_ALL
    // In a sticky folder such as /tmp, nobody can replace a file of ours.
    if (isWritable && !(step !== path && status.mode & STICKY)) {
      throw untrusted(`everyone may write to ${shown(step)}`, `Check it, and run: chmod -R o-w ${shown(top)}`)
    }
    if (step === top) return
  }
}

function untrusted(cause: string, hint: string): ErafError {
  return new ErafError('untrusted_access_file', `Another user could have chosen who has access: ${cause}.`, hint)
}
