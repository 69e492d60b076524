import { constants, open } from 'node:fs/promises'
import { together } from '../concurrency.js'
import { ignoring } from '../errors.js'
import { isWindows } from './platform.js'

const flushTogether = together(async (folders: string[]) => {
  const flushes = new Map([...new Set(folders)].map((folder) => [folder, flush(folder)]))
  return Promise.allSettled(folders.map((folder) => flushes.get(folder)))
})

/** Makes the renames so far outlast a power cut. Writers in one folder share a flush. */
export async function syncFolder(folder: string): Promise<void> {
  const outcome = await flushTogether(folder)
  if (outcome.status === 'rejected') throw outcome.reason
}

/** Skipped where it cannot be done: Windows, some network disks, unreadable folders, Node's permission model. */
async function flush(folder: string): Promise<void> {
  const flags = constants.O_RDONLY | constants.O_DIRECTORY
  const handle = isWindows() ? undefined : await open(folder, flags).catch(ignoring('EACCES'))
  try {
    await handle?.sync().catch(ignoring('EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'ERR_ACCESS_DENIED'))
  } finally {
    await handle?.close()
  }
}
