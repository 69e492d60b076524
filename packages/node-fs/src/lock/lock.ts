import { lstat } from 'node:fs/promises'
import { dirname } from 'node:path'
import type { MaybePromise } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, printable } from '@eraf/core/utils'
import { type FilePath, toPath } from '../disk/paths.js'
import { syncFolder } from '../disk/sync-folder.js'
import { checkFunction, explained, ignore, refusal } from '../errors.js'
import { acquire, type Claim } from './claim.js'
import { lockFolderOf } from './lock-folder.js'

/** How long a write waits its turn. */
export interface LockOptions {
  /** Milliseconds to wait behind any one live writer before failing with `locked`. 60,000 unless set. */
  lockTimeout?: number
}

const MAX_ATTEMPTS = 8

/** Writers in this process line up here, in order, so that only the first of them polls the disk. */
const queues = new Map<string, { last: Promise<unknown>; holder: unknown }>()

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
  const onWait = patience(path, folder, lockTimeout)
  const queue = queues.get(folder) ?? { last: Promise.resolve(), holder: undefined }
  const earlier = queues.has(folder) ? queue.last : undefined
  let leave = (): void => {}
  const last = Promise.all([earlier, new Promise<void>((resolve) => (leave = resolve))]).then(() => {
    if (queue.last === last) queues.delete(folder)
  })
  queue.last = last
  queues.set(folder, queue)

  let written = false
  try {
    if (earlier) await waitFor(earlier, () => onWait(queue.holder))
    for (let attempt = 0; ; attempt++) {
      if (attempt === MAX_ATTEMPTS) {
        throw refusal('write', path, ['locked', 'others keep changing it', 'Try again when they have finished.'])
      }
      const claim = await explained(
        'write',
        path,
        acquire(folder, attempt, (holder) => {
          queue.holder = holder
          onWait(holder)
        }),
      )
      queue.holder = claim.path
      try {
        if (await write(claim)) break
      } finally {
        written = claim.committed
        await claim.release()
      }
    }
  } finally {
    leave()
  }
  if (written) await explained('write', path, syncFolder(dirname(target)))
}

/** A function that throws once it has been told of the same holder for too long. */
function patience(path: string, folder: string, lockTimeout = 60_000): (holder: unknown) => void {
  if (typeof lockTimeout !== 'number' || !(lockTimeout >= 0)) {
    throw invalidArgument('`lockTimeout` is not valid.', 'Use a number of milliseconds.')
  }
  let current: { holder: unknown; since: number } | undefined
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
