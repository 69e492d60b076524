// What differs between systems.
import { systemCode } from '../errors.js'

export const isWindows = (): boolean => process.platform === 'win32'

/** The null device or a named pipe, which have no folder and cannot be looked at without opening them. */
export function isWindowsDevice(path: string): boolean {
  return isWindows() && /^(nul|\\\\\.\\(nul|pipe\\.+))$/i.test(path)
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
