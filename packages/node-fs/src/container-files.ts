import { readdir, stat } from 'node:fs/promises'
import { join, sep } from 'node:path'
import { type FilePath, toPaths } from './disk/paths.js'
import { realPath } from './disk/platform.js'
import { explained, ignore, ignoring } from './errors.js'

interface Found {
  path: string
  real: string
}

// macOS keeps the attributes of x.eraf in ._x.eraf on foreign disks and in archives.
const CONTAINER_NAME = /^(?!\._).*\.eraf$/is
const SKIPPED = /^(\.git|node_modules|.*\.eraf-lock)$/s

/**
 * The files that these paths mean, each real file once. A folder means the `.eraf` files in it and its subfolders,
 * except `.git` and `node_modules`, sorted. A missing path or an unreadable folder stays in the list, to fail later.
 */
export async function containerFiles(paths: Iterable<FilePath>): Promise<string[]> {
  const files = new Map<string, string>()
  for (const path of toPaths(paths)) {
    const start = { path, real: (await realPath(path).catch(ignore)) ?? path }
    const found: Found[] = []
    if ((await stat(path).catch(ignore))?.isDirectory()) await explained('read', path, search(start, found))
    else found.push(start)
    found.sort((a, b) => (a.path < b.path ? -1 : 1))
    for (const { path, real } of found) if (!files.has(real)) files.set(real, path)
  }
  return [...files.values()]
}

/** Links to folders are not followed: they can loop, and can lead to files that the user did not mean. */
async function search(folder: Found, found: Found[]): Promise<void> {
  const entries = await readdir(folder.path, { withFileTypes: true }).catch(ignoring('EACCES', 'EPERM', 'ENOENT'))
  if (!entries) return void found.push(folder)
  // Not `join`, which would cancel a `..` against a folder that is itself a link.
  const prefix = folder.path.endsWith(sep) || folder.path.endsWith('/') ? folder.path : folder.path + sep
  for (const entry of entries) {
    const child = { path: prefix + entry.name, real: join(folder.real, entry.name) }
    if (entry.isDirectory()) {
      if (!SKIPPED.test(entry.name)) await search(child, found)
    } else if (!CONTAINER_NAME.test(entry.name)) continue
    else if (entry.isFile()) found.push(child)
    else if (entry.isSymbolicLink() && (await stat(child.path).catch(ignore))?.isFile() !== false) {
      found.push({ path: child.path, real: (await realPath(child.path).catch(ignore)) ?? child.real })
    }
  }
}
