import { execFile } from 'node:child_process'
import { dirname, resolve } from 'node:path'
import { promisify } from 'node:util'

/** What git printed in `folder`, or `undefined` if it is missing or failed. */
export async function git(folder: string, ...args: string[]): Promise<string | undefined> {
  // A clone's own settings must not make git start a program.
  const safe = ['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false', '-c', 'core.quotePath=false']
  const options = {
    // Windows looks for a program in the working folder first, so that must not be the clone.
    cwd: dirname(process.execPath),
    env: { ...process.env, GIT_NO_LAZY_FETCH: '1' },
    maxBuffer: 2 ** 26,
    timeout: 60_000,
  }
  const running = promisify(execFile)('git', ['-C', resolve(folder), ...safe, ...args], options)
  return (await running.catch(() => undefined))?.stdout
}
