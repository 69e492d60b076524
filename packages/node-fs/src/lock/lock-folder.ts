// The hidden folder, beside a file, in which its writers make their claims. It exists only during a write.
import type { Stats } from 'node:fs'
import { chmod, constants, lstat, mkdir, open, readdir, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { utf8 } from '@eraf/core/utils'
import { isWindows, whenNotBusy } from '../disk/platform.js'
import { ignore, ignoring, refusal, systemCode } from '../errors.js'
import { type Claimant, parseClaimName } from './claim-name.js'

const STICKY = 0o1000
const SETGID = 0o2000

export function lockFolderOf(target: string): string {
  const name = basename(target)
  // A name holds 255 bytes. Long names that start alike share a lock, which is harmless.
  const stem = utf8(name).length > 240 ? [...name].slice(0, 60).join('') : name
  return join(dirname(target), `.${stem}.eraf-lock`)
}

/** False if it is already there. */
export async function makeLockFolder(folder: string): Promise<boolean> {
  const parent = await stat(dirname(folder))
  try {
    await whenNotBusy(() => mkdir(folder, 0o700))
  } catch (error) {
    if (systemCode(error) === 'EEXIST') return false
    throw error
  }
  if (!isWindows()) await shareLike(folder, parent).catch(ignore)
  return true
}

/** Whoever may replace the file must be able to clear a dead writer's claim, whatever that writer's umask was. */
async function shareLike(folder: string, parent: Stats): Promise<void> {
  const own = await lstat(folder)
  const { uid, gid, mode: parentMode } = parent.mode & STICKY ? own : parent
  const mode = 0o700 | (parentMode & SETGID) | (parentMode & 0o020 ? 0o070 : 0) | (parentMode & 0o002 ? 0o007 : 0)
  const ownerDiffers = own.uid !== uid || (own.gid !== gid && (mode & 0o070) !== 0)
  if ((own.mode & 0o777) === (mode & 0o777) && !ownerDiffers) return
  // Through a handle, so that root cannot be led along a link that was put in the folder's place.
  const flags = constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW
  const handle = await open(folder, flags).catch(ignoring('EACCES'))
  if (!handle) return chmod(folder, mode)
  try {
    if (ownerDiffers) await handle.chown(own.uid === 0 ? uid : own.uid, gid).catch(ignore)
    await handle.chmod(mode)
  } finally {
    await handle.close()
  }
}

export async function listClaims(folder: string): Promise<Claimant[]> {
  const names = (await readdir(folder).catch(ignoring('ENOENT', 'EACCES'))) ?? []
  return names.flatMap((name) => parseClaimName(name) ?? [])
}

/** Whether a lock folder that someone else made is safe to work in. In a folder such as /tmp, a stranger's is not. */
export async function isTrusted(folder: string): Promise<boolean> {
  const stats = await lstat(folder).catch(ignoring('ENOENT'))
  if (!stats) return false
  if (!stats.isDirectory()) {
    throw refusal('write', folder, ['io_error', 'it has the name of a lock folder and is not one', 'Remove it.'])
  }
  return !((await stat(dirname(folder))).mode & STICKY) || stats.uid === process.geteuid?.()
}

/** Fails, as it should, while anyone has a claim in it. */
export function removeLockFolder(folder: string): Promise<boolean> {
  return rmdir(folder).then(
    () => true,
    (error) => systemCode(error) === 'ENOENT',
  )
}
