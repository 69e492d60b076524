// Where an access file may be looked for, and which files can be believed.
import type { Stats } from 'node:fs'
import { lstat, realpath } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'

const WRITABLE_BY_ALL = 0o002
const STICKY = 0o1000

/** The files or folders in and below `folder` that have this name. Links to folders are not followed. */
export async function findNamed(folder: string, name: string): Promise<string[]> {
  const { glob } = await import('tinyglobby')
  const found = await glob(`**/${name}`, {
    cwd: folder,
    dot: true,
    onlyFiles: false,
    expandDirectories: false,
    followSymbolicLinks: false,
    ignore: ['**/.git', '**/node_modules', '**/issued/*/*'],
  })
  return found.map((path) => resolve(folder, path)).sort()
}

/** The result of a file-system call, or `undefined` if there is no such file. */
export async function ifPresent<T>(path: string, call: (path: string) => Promise<T>): Promise<T | undefined> {
  try {
    return await call(path)
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined
    const kind = code === 'EACCES' || code === 'EPERM' ? 'permission_denied' : 'io_error'
    const reason = `Cannot read ${shown(path)}, to learn who has access: the system reports ${code}.`
    throw new ErafError(kind, reason, 'Check its owner, its mode and its links.', { cause })
  }
}

export const statusOf = (path: string): Promise<Stats | undefined> => ifPresent(path, (path) => lstat(path))

/** The path without links. Its last parts need not exist yet. */
export async function realPlace(path: string): Promise<string> {
  const real = await ifPresent(path, (path) => realpath(path))
  if (real !== undefined || dirname(path) === path) return real ?? resolve(path)
  return join(await realPlace(dirname(path)), basename(path))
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

/** A real path as the user would type it. */
export function shown(path: string): string {
  return printable(relative(process.cwd(), path) || '.')
}

/** Refuses a path that someone else on this machine could have written or put in place, at or below `top`. */
export async function checkTrusted(path: string, top: string): Promise<void> {
  // Windows has neither owners nor modes that Node can read.
  const self = process.geteuid?.()
  if (self === undefined) return
  const owners = [0, self, ...(self === 0 && process.env.SUDO_UID ? [Number(process.env.SUDO_UID)] : [])]
  for (let step = path; isInside(top, step); step = dirname(step)) {
    const status = await statusOf(step)
    if (status && !owners.includes(status.uid)) {
      throw untrusted(
        `${shown(step)} belongs to another user`,
        'Check it and take it over with chown, or run as its owner.',
      )
    }
    const isOpen = status && !status.isSymbolicLink() && status.mode & WRITABLE_BY_ALL
    // In a sticky folder such as /tmp, nobody can replace a file of ours.
    if (isOpen && !(step !== path && status.mode & STICKY)) {
      throw untrusted(`everyone may write to ${shown(step)}`, `Check it, and run: chmod -R o-w ${shown(top)}`)
    }
    if (step === top) return
  }
}

function untrusted(cause: string, hint: string): ErafError {
  return new ErafError('untrusted_access_file', `A stranger could have chosen who has access: ${cause}.`, hint)
}
