import { lstat } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { MaybePromise } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, printable } from '@eraf/core/utils'
import { type FilePath, toPath } from '../disk/paths.js'
import { syncFolder } from '../disk/sync-folder.js'
import { checkFunction, explained, ignore, refusal } from '../errors.js'
import { acquire, type Claim, releaseLock } from './claim.js'
import { lockFolderOf } from './lock-folder.js'

/** How long a write waits for the lock. */
export interface LockOptions {
  /** Milliseconds to wait behind any one live writer before failing with `locked`. 60,000 unless set. */
  lockTimeout?: number
}

const MAX_ATTEMPTS = 8

/** The writers of one file in this process. Only the first of them polls the disk. */
interface Queue {
  /** Resolves when all that have joined so far are done. */
  end: Promise<unknown>
  /** Who holds the lock, as the first in the queue last saw. */
  holder?: string
}

const queues = new Map<string, Queue>()

/**
 * Runs `work` under the lock of a path, which need not exist. A holder that is stopped for seconds loses the lock, and
 * `work` can ask `isHeld` whether that happened. It must not write that same path.
 */
export async function withLock<T>(
  path: FilePath,
  work: (isHeld: () => Promise<boolean>) => MaybePromise<T>,
  options?: LockOptions,
): Promise<T> {
  checkOptions(options, ['lockTimeout'])
  checkFunction(work, 'work')
  const file = toPath(path)
  let result: T | undefined
  await withClaim(file, file, options?.lockTimeout, async (claim) => {
    result = await work(async () => Boolean(await lstat(claim.path).catch(ignore)))
    return true
  })
  return result as T
}

/**
 * Runs `write` with the lock on `target`, and again if it returns false because it lost the lock or the file changed.
 * `path` is the name for errors.
 * @internal Its types need Node's, which a user of this package may not have.
 */
export async function withClaim(
  path: string,
  target: string,
  lockTimeout: number | undefined,
  write: (claim: Claim) => Promise<boolean>,
): Promise<void> {
  const folder = lockFolderOf(target)
  const onWait = timeLimit(path, folder, lockTimeout)
  const claim = await inTurn(folder, onWait, async (queue) => {
    const sawHolder = (holder: string): void => {
      queue.holder = holder
      onWait(holder)
    }
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const claim = await explained('write', path, acquire(folder, attempt, sawHolder))
      queue.holder = claim.path
      if (await write(claim).finally(() => releaseLock(folder, claim))) return claim
    }
    throw refusal('write', path, ['locked', 'others keep changing it', 'Try again when they have finished.'])
  })
  if (claim.committed) await explained('write', path, syncFolder(dirname(target)))
}

/** Runs `work` after all earlier work for this lock in this process. Until then it calls `onWait`, which may throw. */
async function inTurn<T>(
  folder: string,
  onWait: (holder?: string) => void,
  work: (queue: Queue) => Promise<T>,
): Promise<T> {
  const queue = queues.get(folder) ?? { end: Promise.resolve() }
  const earlier = queue.end
  const result = waitFor(earlier, () => onWait(queue.holder)).then(() => work(queue))
  // A writer that gives up must not let the next one pass those that are still ahead.
  const end: Promise<unknown> = Promise.allSettled([earlier, result]).then(
    () => queue.end === end && queues.delete(folder),
  )
  queue.end = end
  queues.set(folder, queue)
  return result
}

/** A function that throws `locked` once it has been called with the same holder for `lockTimeout`. */
function timeLimit(path: string, folder: string, lockTimeout = 60_000): (holder?: string) => void {
  if (typeof lockTimeout !== 'number' || !(lockTimeout >= 0)) {
    throw invalidArgument('`lockTimeout` is not valid.', 'Use a number of milliseconds.')
  }
  let current: { holder?: string; since: number } | undefined
  return (holder) => {
    if (!current || current.holder !== holder) current = { holder, since: performance.now() }
    else if (performance.now() - current.since >= lockTimeout) {
      const cause = `another writer holds its lock, ${printable(folder)}`
      throw refusal('write', path, ['locked', cause, 'Finish or stop that writer, and try again.'])
    }
  }
}

function waitFor(turn: Promise<unknown>, onWait: () => void): Promise<unknown> {
  let timer: NodeJS.Timeout
  return new Promise((resolve, reject) => {
    turn.then(resolve)
    timer = setInterval(() => Promise.resolve().then(onWait).catch(reject), 500)
  }).finally(() => clearInterval(timer))
}
