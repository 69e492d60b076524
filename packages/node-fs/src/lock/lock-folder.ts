// The hidden folder, beside a file, in which its writers make their claims. It exists only during a write.
import type { Stats } from 'node:fs'
import { chmod, constants, type FileHandle, lstat, mkdir, open, readdir, rmdir, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { utf8 } from '@eraf/core/utils'
import { aclOf, setAcl } from '../disk/acl.js'
import { setMode, setOwner } from '../disk/attributes.js'
import { denied, isDeno, isWindows, whenNotBusy } from '../disk/platform.js'
import { ignore, ignoring, refusal, systemCode } from '../errors.js'
import { type Claimant, parseClaimName } from './claim-name.js'

const STICKY = 0o1000
const SETGID = 0o2000
export const LOCK_ENDING = '.eraf-lock'

export function lockFolderOf(target: string): string {
  const name = basename(target)
  // A name holds 255 bytes. Long names that start alike share a lock, which is harmless.
  const stem = utf8(name).length > 240 ? [...name].slice(0, 60).join('') : name
  return join(dirname(target), `.${stem}${LOCK_ENDING}`)
}

/** A lock folder that this writer made. */
export interface NewFolder {
  /** Sets the folder's permissions, where the claim must exist first. Returns false if the claim must be made again. */
  afterClaim?(claim: FileHandle): Promise<boolean>
}

/** `undefined` if it is already there. */
export async function makeLockFolder(folder: string): Promise<NewFolder | undefined> {
  const parent = await stat(dirname(folder))
  try {
    await whenNotBusy(() => mkdir(folder, 0o700))
  } catch (error) {
    if (systemCode(error) === 'EEXIST') return undefined
    throw error
  }
  const own = isWindows() ? undefined : await lstat(folder).catch(ignore)
  if (!own) return {}
  const share = (): Promise<void> => shareLike(folder, own, parent).catch(ignore)
  if (!wouldLoseSetgid(own, parent)) return share().then(() => ({}))
  return {
    async afterClaim(claim) {
      await share()
      // Otherwise the claim was created in a folder that another writer made in this one's place.
      return (await claim.stat()).gid === parent.gid
    },
  }
}

/** A chmod by someone outside the group clears the bit that gives the claim its group, so the claim must come first. */
function wouldLoseSetgid(own: Stats, parent: Stats): boolean {
  const inherits = (own.mode & SETGID) !== 0 && own.gid === parent.gid
  if (!inherits || own.uid === 0 || (own.mode & 0o700) !== 0o700) return false
  return isDeno() || !process.getgroups?.().includes(parent.gid)
}

/** Whoever may replace the file must be able to clear a dead writer's claim, whatever that writer's umask was. */
async function shareLike(folder: string, own: Stats, parent: Stats): Promise<void> {
  const { uid, gid, mode: parentMode } = parent.mode & STICKY ? own : parent
  const mode = 0o700 | (parentMode & SETGID) | (parentMode & 0o020 ? 0o070 : 0) | (parentMode & 0o002 ? 0o007 : 0)
  const ownerDiffers = own.uid !== uid || (own.gid !== gid && (mode & 0o070) !== 0)
  if ((own.mode & 0o777) === (mode & 0o777) && !ownerDiffers) return
  const flags = constants.O_RDONLY | constants.O_DIRECTORY | constants.O_NOFOLLOW
  const handle = await open(folder, flags).catch(ignoring('EACCES'))
  if (!handle) return chmod(folder, mode)
  try {
    const opened = { path: folder, handle }
    if (ownerDiffers) await setOwner(opened, own.uid === 0 ? uid : own.uid, gid).catch(ignore)
    // With an ACL the group bits are its mask, and the group itself may have no right to write.
    const acl = (mode & 0o077) === 0o070 ? await aclOf(dirname(folder)) : undefined
    if (!acl?.extended) await setMode(opened, mode)
    else if (!acl.entries || !(await setAcl(handle, acl.entries))) await setMode(opened, mode & ~0o070)
  } finally {
    await handle.close()
  }
}

export async function listClaims(folder: string): Promise<Claimant[]> {
  const names = (await readdir(folder).catch(ignoring('ENOENT', 'ESTALE', ...denied()))) ?? []
  return names.flatMap((name) => parseClaimName(name) ?? [])
}

/** Whether a lock folder that someone else made is safe to work in. In a folder such as /tmp, another user's is not. */
export async function isTrusted(folder: string): Promise<boolean> {
  const stats = await lstat(folder).catch(ignoring('ENOENT', ...(isWindows() ? denied() : [])))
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
