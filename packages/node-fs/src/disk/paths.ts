import { readlink } from 'node:fs/promises'
import { basename, dirname, isAbsolute, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { invalidArgument } from '@eraf/core/internal'
import { fileError } from '../errors.js'
import { descriptorOf } from './descriptors.js'
import { realPath } from './platform.js'
import { statusOf } from './read.js'

/** A path, or a `file:` URL as an object or as text. */
export type FilePath = string | URL

const MAX_LINKS = 40

/** A path or a file URL as a checked path. */
export function toPath(path: FilePath): string {
  try {
    const text = typeof path === 'string' && !path.startsWith('file://') ? path : fileURLToPath(path)
    if (text && !text.includes('\0')) return text
  } catch {
    // Node's error would quote the value, which may be a secret.
  }
  throw invalidArgument('The path is not valid.', 'Pass the name of a file, or a file: URL.')
}

/** Where a write to this path lands: a real path, which need not exist yet, or one of this process's descriptors. */
export async function followLinks(path: string): Promise<string | number> {
  let next = path
  for (let links = 0; links <= MAX_LINKS; links++) {
    const descriptor = descriptorOf(next)
    if (descriptor !== undefined) return descriptor
    if (next.endsWith('/') || next.endsWith(sep)) throw fileError('write', path, 'EISDIR')
    const folder = await realPath(dirname(next))
    const real = join(folder, basename(next))
    if (!(await statusOf(real))?.isSymbolicLink()) return real
    const link = await readlink(real)
    // Not `join`, which would cancel a `..` against a folder that is itself a link.
    next = isAbsolute(link) ? link : folder + sep + link
  }
  throw fileError('write', path, 'ELOOP')
}

/** A checked copy of a list of paths. */
export function toPaths(paths: Iterable<FilePath>): string[] {
  if (typeof paths === 'object' && paths !== null && Symbol.iterator in paths) return Array.from(paths, toPath)
  throw invalidArgument('The paths are not a list.', 'Pass an array, also for one path.')
}
