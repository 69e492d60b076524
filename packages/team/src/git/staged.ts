// A commit takes the staged copy of a file, and a check reads the working copy. After a fix, the two differ.
import { join } from 'node:path'
import { isInside, repositoryTop, resolveLinks } from '../access/paths.js'
import { git } from './run.js'

/** In a hook of `git commit`: the containers among these paths that were staged, and changed or deleted afterwards. */
export async function changedSinceStaged(paths: readonly string[]): Promise<string[]> {
  // Git sets this for those hooks.
  const top = process.env.GIT_INDEX_FILE && (await repositoryTop(await resolveLinks('.')))
  if (!top) return []
  const status = await git(top, '--no-optional-locks', 'status', '--porcelain', '-z', '--no-renames', '-uno')
  const checked = await Promise.all(paths.map(resolveLinks))
  return (status?.split('\0') ?? [])
    .filter((entry) => /^\S\S .*\.eraf$/is.test(entry))
    .map((entry) => join(top, entry.slice(3)))
    .filter((file) => checked.some((path) => isInside(path, file)))
}
