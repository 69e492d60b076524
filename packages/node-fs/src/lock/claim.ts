// The lock between processes. A writer's claim and its temporary file are one file, under a name never used again.
//
// A writer creates its claim, lists the lock folder, and holds the lock if the claim is alone there. It commits by
// renaming that same file over the target. Taking a lock over is deleting the claim, after which that rename can only
// fail. So a wrong guess about who is dead makes a writer start again, and can never lose a change.
import type { Stats } from 'node:fs'
import { constants, lstat, open, unlink } from 'node:fs/promises'
import { join } from 'node:path'
import { type OpenFile, touch } from '../disk/attributes.js'
import { denied, hasPermissionModel, sleep } from '../disk/platform.js'
import { ignore, ignoring } from '../errors.js'
import { type Claimant, hasExited, newClaimName } from './claim-name.js'
import { isTrusted, listClaims, makeLockFolder, type NewFolder, removeLockFolder } from './lock-folder.js'

const HEARTBEAT_MS = 500
const SILENCE_MS = 3000
/** NFS caches what it knows of a busy file for 3 s, so another host's heartbeat can be seen that much later. */
const REMOTE_SILENCE_MS = 7000
const MAX_SILENCE_MS = 48_000

/** A held lock, and the temporary file to write to. */
export interface Claim extends OpenFile {
  /** Set once the file has been renamed away. */
  committed: boolean
  release(): Promise<void>
}

/** Waits for the lock. `onWait` gets the names of the holders, and throws to give up. */
export async function acquire(folder: string, attempt: number, onWait: (holder: string) => void): Promise<Claim> {
  const heartbeats = new Map<string, Heartbeat>()
  for (let round = 0; ; round++) {
    let holders: Claimant[] = []
    const made = await makeLockFolder(folder)
    let free = made !== undefined
    if (!free) {
      const trusted = await isTrusted(folder)
      holders = await listClaims(folder)
      for (const holder of trusted ? holders : []) await removeIfAbandoned(folder, holder, heartbeats)
      // A folder without claims is removed and made anew. Other files in it, such as .DS_Store, can prevent that.
      free = holders.length === 0 && !(await removeLockFolder(folder)) && trusted
    }
    const claim = free && (await tryClaim(folder, attempt, made))
    if (claim) return claim
    onWait(holders.map(({ name }) => name).join())
    await sleep(Math.random() * Math.min(2 ** round, 100))
  }
}

async function tryClaim(folder: string, attempt: number, made?: NewFolder): Promise<Claim | undefined> {
  const name = newClaimName(attempt)
  let claim: Claim | undefined
  let isHeld = false
  try {
    // Since it was made, the folder may have been removed as empty, and made again by another user.
    claim = await openTemporary(join(folder, name)).catch(ignoring('ENOENT', ...denied()))
    if (!claim || (made?.afterClaim && !(await made.afterClaim(claim.handle)))) return undefined
    const claims = await listClaims(folder)
    isHeld = claims.length === 1 && claims[0]?.name === name
    return isHeld ? claim : undefined
  } finally {
    if (!isHeld) await releaseLock(folder, claim)
  }
}

export async function releaseLock(folder: string, claim: Claim | undefined): Promise<void> {
  await claim?.release()
  await removeLockFolder(folder)
}

/** Makes a private file, and keeps touching it to show that its writer is alive. */
export async function openTemporary(path: string): Promise<Claim> {
  const { O_WRONLY, O_CREAT, O_EXCL, O_SYNC = 0 } = constants
  // Node's permission model may forbid a flush, so there each write itself waits for the disk.
  const handle = await open(path, hasPermissionModel() ? O_WRONLY | O_CREAT | O_EXCL | O_SYNC : 'wx', 0o600)
  const heartbeat = setInterval(() => touch(claim).catch(ignore), HEARTBEAT_MS)
  heartbeat.unref?.()
  const release = async (): Promise<void> => {
    clearInterval(heartbeat)
    await handle.close().catch(ignore)
    if (!claim.committed) await unlink(path).catch(ignore)
  }
  const claim = { path, handle, committed: false, release }
  return claim
}

interface Heartbeat {
  modified: number
  /** By this process's clock: another host's may differ. */
  seenAt: number
}

async function removeIfAbandoned(folder: string, holder: Claimant, heartbeats: Map<string, Heartbeat>): Promise<void> {
  const path = join(folder, holder.name)
  const now = performance.now()
  const stats = await (holder.isLocal ? lstat(path) : freshStatus(path)).catch(
    ignoring('ENOENT', 'ESTALE', ...denied()),
  )
  if (!stats) return
  let last = heartbeats.get(holder.name)
  if (last?.modified !== stats.mtimeMs) {
    last = { modified: stats.mtimeMs, seenAt: now }
    heartbeats.set(holder.name, last)
  }
  if (now - last.seenAt < allowedSilence(holder)) return
  await unlink(path).catch(ignoring('ENOENT', 'ESTALE', 'EACCES', 'EPERM', 'EBUSY'))
}

/** A writer that was wrongly taken for dead gets longer each time, so that slow writers cannot starve each other. */
function allowedSilence(holder: Claimant): number {
  if (hasExited(holder)) return holder.attempt === 0 ? 0 : SILENCE_MS
  return Math.min((holder.isLocal ? SILENCE_MS : REMOTE_SILENCE_MS) * 2 ** holder.attempt, MAX_SILENCE_MS)
}

/** Opening a file makes NFS ask the server about it, however long it would cache. */
async function freshStatus(path: string): Promise<Stats> {
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOFOLLOW).catch(ignore)
  return handle ? handle.stat().finally(() => handle.close()) : lstat(path)
}
