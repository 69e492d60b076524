// From a held lock to a file in place.
import type { Stats } from 'node:fs'
import { link, lstat, open, rename, unlink } from 'node:fs/promises'
import { ignore, ignoring, refusal, systemCode } from '../errors.js'
import type { Claim } from '../lock/claim.js'
import { isWindows, whenNotBusy } from './platform.js'
import { versionOf } from './read.js'

/** Fills the temporary file and flushes it to the disk. */
export async function fill({ handle }: Claim, bytes: Uint8Array, mode: number): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await handle.write(bytes, at, bytes.length - at, at)).bytesWritten
  await handle.chmod(mode).catch(async (error) => {
    // A file system such as FAT has no modes to set.
    if (!['EPERM', 'ENOTSUP', 'ENOSYS'].includes(systemCode(error))) throw error
  })
  await handle.sync()
  // A network file system may report a failed write only now.
  await handle.close()
}

/** Gives the temporary file the owner of the file that it replaces. `path` is the name for errors. */
export async function keepOwner({ handle }: Claim, path: string, { uid, gid, mode }: Stats): Promise<void> {
  const own = await handle.stat()
  if (isWindows() || (own.uid === uid && own.gid === gid)) return
  try {
    await handle.chown(uid, gid)
  } catch (cause) {
    if (!['EPERM', 'EINVAL'].includes(systemCode(cause))) throw cause
    const groupMatters = ((mode >> 3) & 7) !== (mode & 7)
    if (own.uid === uid && !groupMatters) return
    const hint = 'Run this as its owner, or as root.'
    throw refusal('change', path, ['permission_denied', 'its owner and group could not be kept', hint], { cause })
  }
}

/** Puts the temporary file in the target's place. False if the lock was lost. */
export async function replace(claim: Claim, target: string): Promise<boolean> {
  try {
    await whenNotBusy(() => rename(claim.path, target))
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return false
    throw error
  }
  claim.committed = true
  return true
}

/** As `replace`, but fails with EEXIST if the name is taken. */
export async function create(claim: Claim, target: string): Promise<boolean> {
  try {
    await link(claim.path, target)
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return false
    if (systemCode(error) === 'EEXIST') throw error
    // File systems without hard links do not agree on a code for that.
    return reserveAndReplace(claim, target)
  }
  await unlink(claim.path).catch(ignoring('ENOENT'))
  claim.committed = true
  return true
}

async function reserveAndReplace(claim: Claim, target: string): Promise<boolean> {
  const handle = await open(target, 'wx', 0o600)
  const reserved = await handle.stat().finally(() => handle.close())
  try {
    return await replace(claim, target)
  } finally {
    if (!claim.committed && (await isUnchanged(target, reserved))) await unlink(target).catch(ignore)
  }
}

export async function isUnchanged(target: string, before: Stats): Promise<boolean> {
  const now = await lstat(target).catch(ignoring('ENOENT'))
  return now !== undefined && versionOf(now) === versionOf(before)
}
