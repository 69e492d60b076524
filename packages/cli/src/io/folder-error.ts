import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { shownName } from './report.js'

/** What the system said of a folder, as in "Cannot read the folder …". */
export function folderError(action: string, folder: string, error: unknown): ErafError {
  const failed = (code: string, cause: string, hint: string): ErafError =>
    new ErafError(code, `Cannot ${action} the folder ${printable(shownName(folder))}: ${cause}.`, hint)
  const system = (error as NodeJS.ErrnoException).code
  switch (system) {
    case 'ENOENT':
      return failed('file_not_found', 'it was not found', 'Check its name.')
    case 'EEXIST':
    case 'ENOTDIR':
      return failed('io_error', 'a file is in its place', 'Check its name.')
    case 'EACCES':
    case 'EPERM':
      return failed('permission_denied', 'permission was denied', 'Check its owner and mode.')
    case 'ENOSPC':
      return failed('disk_full', 'the disk is full', 'Free some space and try again.')
    default:
      return failed('io_error', `the system reports ${system}`, 'Check the disk.')
  }
}
