// What differs between systems.
import { realpathSync } from 'node:fs'
import { realpath, statfs } from 'node:fs/promises'
import { ignore, systemCode } from '../errors.js'

const NFS_ON_LINUX = 0x6969

export const isWindows = (): boolean => process.platform === 'win32'
export const isDeno = (): boolean => 'Deno' in globalThis
/** Whether Node's permission model is on. */
export const hasPermissionModel = (): boolean => 'permission' in process

/** The codes for "access denied". Windows also gives EPERM for a name that is being deleted. */
export const denied = (): string[] => (isWindows() ? ['EACCES', 'EPERM'] : ['EACCES'])

/**
 * The name by which Node opens the null device or a named pipe, which have no folder and no status. Given a bare
 * NUL, Node would create a file of that name.
 */
export function windowsDevice(path: string): string | undefined {
  if (!isWindows()) return undefined
  if (/^(\\\\\.\\)?nul$/i.test(path)) return '\\\\.\\NUL'
  return /^\\\\\.\\pipe\\./i.test(path) ? path : undefined
}

export async function isOnNfs(folder: string): Promise<boolean> {
  return !isDeno() && (await statfs(folder).catch(ignore))?.type === NFS_ON_LINUX
}

/** Some Windows drivers, such as those of RAM disks, do not support the native call. `realpathSync` does not use it. */
export async function realPath(path: string): Promise<string> {
  try {
    return await realpath(path)
  } catch (error) {
    if (!isWindows() || systemCode(error) === 'ENOENT') throw error
    return realpathSync(path)
  }
}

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
