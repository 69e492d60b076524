import { execFile } from 'node:child_process'

/** What git printed in `folder`, or `undefined` if it is missing or failed. */
export function git(folder: string, ...words: string[]): Promise<string | undefined> {
  // A clone's own settings must not get a program started.
  const safe = ['-c', 'core.fsmonitor=false', '-c', 'log.showSignature=false', '-c', 'core.quotePath=false']
  return new Promise((resolve) => {
    execFile('git', [...safe, ...words], { cwd: folder, maxBuffer: 2 ** 26, timeout: 60_000 }, (error, output) =>
      resolve(error ? undefined : output),
    )
  })
}
