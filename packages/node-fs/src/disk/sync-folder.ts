import { constants, open } from 'node:fs/promises'
import { ignoring } from '../errors.js'
import { isWindows } from './platform.js'

/**
 * Makes the renames so far outlast a power cut. Windows, some network file systems and unreadable folders cannot be
 * flushed, and Node's permission model may forbid it.
 */
export async function syncFolder(folder: string): Promise<void> {
  const flags = constants.O_RDONLY | constants.O_DIRECTORY
  const handle = isWindows() ? undefined : await open(folder, flags).catch(ignoring('EACCES'))
  try {
    await handle?.sync().catch(ignoring('EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'ERR_ACCESS_DENIED'))
  } finally {
    await handle?.close()
  }
}
