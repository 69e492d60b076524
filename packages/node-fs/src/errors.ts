import { ErafError } from '@eraf/core'
import { invalidArgument, looksLikeContent } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'

type Explanation = [code: string, cause: string, hint: string]

const CHECK_PATH = 'Check the path.'
const MAKE_ROOM = 'Free some space and try again.'
const CHECK_ACCESS = 'Check the owner and mode of it and its folder.'
const GRANT_ACCESS = 'Grant reading and writing for the whole folder.'

const EXPLANATIONS: Record<string, Explanation> = {
  ENOENT: ['file_not_found', 'there is no such file or folder', CHECK_PATH],
  ENOTDIR: ['file_not_found', 'a part of the path is not a folder', CHECK_PATH],
  EEXIST: ['file_exists', 'it already exists', 'Choose another name, or allow it to be replaced.'],
  EACCES: ['permission_denied', 'permission is denied', CHECK_ACCESS],
  EPERM: ['permission_denied', 'permission is denied', CHECK_ACCESS],
  // The permission systems of Deno and Node.
  NotCapable: ['permission_denied', 'the runtime denies access', GRANT_ACCESS],
  ERR_ACCESS_DENIED: ['permission_denied', 'the runtime denies access', GRANT_ACCESS],
  EROFS: ['permission_denied', 'the file system is read-only', 'Write to another place.'],
  ENOSPC: ['disk_full', 'the disk is full', MAKE_ROOM],
  EDQUOT: ['disk_full', 'the disk quota is used up', MAKE_ROOM],
  EFBIG: ['disk_full', 'it would pass the limit on file size', 'Raise the limit and try again.'],
  EISDIR: ['io_error', 'it is a folder', 'Name a file.'],
  ELOOP: ['io_error', 'its symbolic links form a loop', CHECK_PATH],
  ENAMETOOLONG: ['io_error', 'the name is too long', CHECK_PATH],
  EBUSY: ['io_error', 'it is in use, or is a mount point', 'Close it, or mount its folder instead.'],
  EPIPE: ['io_error', 'the reader has closed the pipe', 'Check the command that reads it.'],
}

/** What was being done to the file, as in "Cannot read …". */
export type Action = 'read' | 'write' | 'change'

export function systemCode(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code)
}

/** The error "Cannot read PATH: CAUSE." */
export function refusal(action: Action, path: string, explanation: Explanation, options?: ErrorOptions): ErafError {
  const [code, cause, hint] = explanation
  if (looksLikeContent(path)) {
    // Without the system's error, which quotes the path too.
    const reason = `Cannot ${action} the path, which looks like a file's content and is not shown: ${cause}.`
    return new ErafError(code, reason, 'Pass the name of a file. For content, use `decode` or `unseal`.')
  }
  return new ErafError(code, `Cannot ${action} ${printable(path)}: ${cause}.`, hint, options)
}

/** The error for a system code such as `EEXIST`. */
export function fileError(action: Action, path: string, code: string, options?: ErrorOptions): ErafError {
  const other: Explanation = ['io_error', `the system reports ${code}`, 'Check the file and its disk, and try again.']
  return refusal(action, path, EXPLANATIONS[code] ?? other, options)
}

/** Turns the errors of file-system work into ErafErrors. A user's callback must not run inside it. */
export async function explained<T>(action: Action, path: string, work: Promise<T>): Promise<T> {
  try {
    return await work
  } catch (cause) {
    if (cause instanceof ErafError) throw cause
    throw fileError(action, path, (cause as NodeJS.ErrnoException).code ?? (cause as Error).name, { cause })
  }
}

/** For `catch`: these codes give `undefined`, and any other error is rethrown. */
export function ignoring(...codes: string[]): (error: unknown) => undefined {
  return (error) => {
    if (!codes.includes(systemCode(error))) throw error
  }
}

/** For `catch`, where a failure changes nothing or would hide the error that matters. */
export function ignore(): undefined {}

/** Whether the step succeeded. Only these codes count as a failure; others are rethrown. */
export async function succeeds(step: Promise<unknown>, ...codes: string[]): Promise<boolean> {
  return (await step.then(() => true, ignoring(...codes))) ?? false
}

export function checkFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw invalidArgument(`\`${name}\` is not a function.`, 'Pass a function.')
}

export function notRegular(action: Action, path: string): ErafError {
  return refusal(action, path, ['io_error', 'it is not a regular file', 'Name a file, not a folder, pipe or device.'])
}

export function rootCertificateLost(action: Action, path: string): ErafError {
  return refusal(action, path, [
    'root_certificate_lost',
    'it announces a root certificate that it does not hold, so the Go SDK wrote it or it was cut',
    'Set the root certificate, or delete that field.',
  ])
}
