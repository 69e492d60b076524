// For the commands that git calls.
import { existsSync } from 'node:fs'
import { delimiter, dirname, resolve } from 'node:path'
import type { Flags } from '../../frame/command.js'
import { newFileName } from '../../frame/values.js'

export const REAL_PATH = {
  path: {
    value: 'PATH',
    parse: newFileName,
    help: "the file's real path, where the others are git's temporary copies",
  },
} as const satisfies Flags

/**
 * Git runs its drivers at the top of the repository, and says in GIT_PREFIX from where the user's paths start. A pull
 * does not say, so the key is also looked for from the folder of the file.
 */
export function keepUsersPaths(realPath = '.'): void {
  const { GIT_PREFIX, ERAF_KEY_FILE, ERAF_KEYRING } = process.env
  if (GIT_PREFIX === undefined) return
  const from = (folders: string[]) => (path: string) =>
    (path && folders.map((folder) => resolve(folder, path)).find((whole) => existsSync(whole))) || path
  if (ERAF_KEY_FILE) process.env.ERAF_KEY_FILE = from([GIT_PREFIX, '.', dirname(realPath)])(ERAF_KEY_FILE)
  if (ERAF_KEYRING)
    process.env.ERAF_KEYRING = ERAF_KEYRING.split(delimiter)
      .map(from([GIT_PREFIX]))
      .join(delimiter)
}
