// What differs between systems.
import { open } from 'node:fs/promises'
import { ignoring, systemCode } from './errors.js'

export const isWindows = (): boolean => process.platform === 'win32'

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds))
}

/** Windows refuses to replace or remake a name while a reader or a virus scanner has it open, which soon passes. */
export async function whenNotBusy<T>(step: () => Promise<T>): Promise<T> {
  for (let wait = 10; ; wait *= 2) {
    try {
      return await step()
    } catch (error) {
      if (!isWindows() || wait > 2000 || !['EPERM', 'EACCES', 'EBUSY'].includes(systemCode(error))) throw error
    }
    await sleep(wait)
  }
}

/** Makes a rename outlast a power cut. Windows, some network file systems and unreadable folders cannot. */
export async function syncFolder(folder: string): Promise<void> {
  const handle = isWindows() ? undefined : await open(folder, 'r').catch(ignoring('EACCES'))
  try {
    await handle?.sync().catch(ignoring('EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF'))
  } finally {
    await handle?.close()
  }
}
