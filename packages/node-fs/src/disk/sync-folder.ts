import { constants, open } from 'node:fs/promises'
import { ignoring } from '../errors.js'
import { isWindows } from './platform.js'

/** For each folder, the latest flush that was asked for. Until it has started, it serves whoever else asks. */
const flushes = new Map<string, { done: Promise<void>; started: boolean }>()

/** Makes the renames so far outlast a power cut. Writers in one folder share a flush. */
export function syncFolder(folder: string): Promise<void> {
  const latest = flushes.get(folder)
  if (latest && !latest.started) return latest.done
  const done = Promise.allSettled([latest?.done])
    .then(() => {
      next.started = true
      return flush(folder)
    })
    .finally(() => flushes.get(folder) === next && flushes.delete(folder))
  const next: { done: Promise<void>; started: boolean } = { done, started: false }
  flushes.set(folder, next)
  return done
}

/** Windows, some network file systems and unreadable folders cannot be flushed, and Node's permission model may forbid it. */
async function flush(folder: string): Promise<void> {
  const flags = constants.O_RDONLY | constants.O_DIRECTORY
  const handle = isWindows() ? undefined : await open(folder, flags).catch(ignoring('EACCES'))
  try {
    await handle?.sync().catch(ignoring('EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'ERR_ACCESS_DENIED'))
  } finally {
    await handle?.close()
  }
}
