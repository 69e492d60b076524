// Moves a finished temporary file into its target's place.
import type { Stats } from 'node:fs'
import { chmod, link, lstat, open, rename, unlink } from 'node:fs/promises'
import { dirname } from 'node:path'
import { ignore, ignoring, refusal, succeeds, systemCode } from '../errors.js'
import type { Claim } from '../lock/claim.js'
import { setMode } from './attributes.js'
import { isOnNfs, isWindows, whenNotBusy } from './platform.js'
import { statusOf, versionOf } from './read.js'

/** Gives the written temporary file its mode, flushes it to the disk and closes it. */
export async function finish(claim: Claim, mode: number): Promise<void> {
  // A file system such as FAT has no modes to set.
  await setMode(claim, mode).catch(ignoring('EPERM', 'ENOTSUP', 'ENOSYS'))
  // Node's permission model may forbid a flush. The file then has synchronous writes, except on Windows, which has none.
  await claim.handle.sync().catch(ignoring(...(isWindows() ? [] : ['ERR_ACCESS_DENIED'])))
  // A network file system may report a failed write only now.
  await claim.handle.close()
}

/** Puts the temporary file in the target's place. False if the lock was lost. */
export async function replace(claim: Claim, target: string): Promise<boolean> {
  // Writing the same content again is harmless, so it does not matter whether a rename that reports ENOENT took place.
  claim.committed = await succeeds(renameOver(claim.path, target), 'ENOENT')
  return claim.committed
}

/** As `replace`, for content that was made from the file `old`. False also if that is no longer the target. */
export async function replaceIfUnchanged(claim: Claim, target: string, old: Stats): Promise<boolean> {
  // Editors and `cp` know nothing of the lock.
  const [ours, unchanged] = await Promise.all([statusOf(claim.path), isUnchanged(target, old)])
  if (!ours || !unchanged) return false
  if (await replace(claim, target)) return true
  // NFS repeats a request whose answer was lost, and then reports ENOENT for a rename that took place.
  claim.committed = await isAt(target, ours)
  if (claim.committed || (await isUnchanged(target, old)) || !(await isOnNfs(dirname(target)))) return claim.committed
  throw refusal('change', target, [
    'io_error',
    'the server did not confirm the change, and another writer has since replaced the file',
    'Look at the file before you repeat the change.',
  ])
}

/** As `replace`, but fails with EEXIST if the name is taken. */
export async function create(claim: Claim, target: string): Promise<boolean> {
  try {
    await link(claim.path, target)
  } catch (error) {
    if (systemCode(error) === 'ENOENT') return false
    // File systems without hard links do not agree on a code for that.
    if (systemCode(error) !== 'EEXIST') return reserveAndReplace(claim, target)
    // If NFS repeats the request, the name that exists is our own link.
    if (!(await isAt(target, await statusOf(claim.path)))) throw error
  }
  await unlink(claim.path).catch(ignoring('ENOENT'))
  claim.committed = true
  return true
}

async function reserveAndReplace(claim: Claim, target: string): Promise<boolean> {
  const handle = await open(target, 'wx', 0o600)
  const reserved = await handle.stat().finally(() => handle.close())
  try {
    return await replaceIfUnchanged(claim, target, reserved)
  } finally {
    if (!claim.committed && (await isUnchanged(target, reserved))) await unlink(target).catch(ignore)
  }
}

/** Windows does not replace a read-only file, which is what a mode such as 0400 makes there. */
async function renameOver(source: string, target: string): Promise<void> {
  const old = isWindows() ? await lstat(target).catch(ignore) : undefined
  const isReadOnly = old !== undefined && (old.mode & 0o200) === 0
  if (isReadOnly) await chmod(target, 0o600)
  try {
    await whenNotBusy(() => rename(source, target))
  } catch (error) {
    if (isReadOnly) await chmod(target, old.mode).catch(ignore)
    throw error
  }
}

async function isUnchanged(target: string, before: Stats): Promise<boolean> {
  const now = await statusOf(target)
  return now !== undefined && versionOf(now) === versionOf(before)
}

/** The inode number alone is not enough: it may have been reused after our claim was deleted. */
async function isAt(target: string, file: Stats | undefined): Promise<boolean> {
  const now = await statusOf(target)
  return now !== undefined && now.ino === file?.ino && now.size === file.size && now.mtimeMs === file.mtimeMs
}
