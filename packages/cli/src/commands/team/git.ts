// For the commands that git calls.
import { existsSync } from 'node:fs'
import { delimiter, dirname, resolve } from 'node:path'
import { newFileName } from '../../frame/values.js'

export const REAL_PATH = { value: 'PATH', parse: newFileName, help: "the real path of git's temporary copies" } as const

/**
 * Git runs its drivers at the top of the repository, and says in GIT_PREFIX from where the user's paths start. A pull
 * does not say, so the key is also looked for from the folder of the file.
 */
export function resolveKeyPathsUnderGit(realPath = '.'): void {
  const { GIT_PREFIX, ERAF_KEY_FILE, ERAF_KEYRING } = process.env
  if (GIT_PREFIX === undefined) return
  const find = (path: string, ...folders: string[]): string =>
    (path && [GIT_PREFIX, ...folders].map((folder) => resolve(folder, path)).find(existsSync)) || path
  if (ERAF_KEY_FILE) process.env.ERAF_KEY_FILE = find(ERAF_KEY_FILE, '.', dirname(realPath))
  const keyring = ERAF_KEYRING?.split(delimiter).map((path) => find(path))
  if (keyring) process.env.ERAF_KEYRING = keyring.join(delimiter)
}
