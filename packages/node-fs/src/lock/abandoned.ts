// Clears what a killed writer left behind, where no later write of that file will do so.
import { lstat, readdir, unlink } from 'node:fs/promises'
import { join } from 'node:path'
import { type FilePath, toPath } from '../disk/paths.js'
import { denied } from '../disk/platform.js'
import { explained, ignoring } from '../errors.js'
import { type Claimant, hasExited, parseClaimName } from './claim-name.js'
import { isTrusted, LOCK_ENDING, listClaims, removeLockFolder } from './lock-folder.js'

/** Longer than any writer may be silent. If a clock is wrong, a live writer only has to start again. */
const ABANDONED_AFTER_MS = 60_000

/**
 * Removes the locks and temporary files that killed writers left in a folder. They can hold a copy of a file that was
 * being written. Subfolders and live writers are left alone, and a missing folder is no error.
 */
export async function clearAbandonedLocks(folder: FilePath): Promise<void> {
  const path = toPath(folder)
  await explained('change', path, clearAll(path))
}

async function clearAll(folder: string): Promise<void> {
  for (const name of (await readdir(folder).catch(ignoring('ENOENT'))) ?? []) {
    if (!name.startsWith('.')) continue
    const writer = parseClaimName(name.slice(1))
    if (writer) await removeIfDead(join(folder, name), writer)
    else if (name.endsWith(LOCK_ENDING)) await clearLock(join(folder, name))
  }
}

export async function clearLock(lockFolder: string): Promise<void> {
  if (!(await isTrusted(lockFolder))) return
  for (const writer of await listClaims(lockFolder)) await removeIfDead(join(lockFolder, writer.name), writer)
  await removeLockFolder(lockFolder)
}

async function removeIfDead(path: string, writer: Claimant): Promise<void> {
  const unlessDenied = ignoring('ENOENT', 'EPERM', 'EROFS', ...denied())
  const stats = await lstat(path).catch(unlessDenied)
  if (!stats) return
  // With a second link the file is in place, and its writer no longer needs this name.
  const isUnused = stats.nlink > 1 || Date.now() - stats.mtimeMs > ABANDONED_AFTER_MS
  if (isUnused || hasExited(writer)) await unlink(path).catch(unlessDenied)
}
