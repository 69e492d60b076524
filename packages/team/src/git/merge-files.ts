// Merging in place, by hand or as git's merge driver.
import { inspect } from '@eraf/core'
import { about, readOptions } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { type FilePath, readFileBytes, save, updateBytes } from '@eraf/node-fs'
import { toPath } from '@eraf/node-fs/internal'
import { AccessFiles } from '../access/access-files.js'
import { joinAncestors, MERGE_OPTIONS, type Merged, type MergeOptions, merge } from '../compare/merge.js'
import { mergeConflict } from '../compare/three-way.js'
import { refuseDriverWithoutPath } from './driver.js'

/** Options of `mergeFiles`. */
export interface MergeFilesOptions extends Omit<MergeOptions, 'access'> {
  /** The file's real path, where the three are git's temporary copies. */
  path?: FilePath
  /** The two sides are common ancestors, which git wants joined into one. */
  ancestors?: boolean
  accessFiles?: AccessFiles
}

const OPTIONS = [...MERGE_OPTIONS, 'path', 'ancestors', 'accessFiles']

/**
 * Merges `theirs` into the file `ours`, under its access file. With conflicts, `ours` is written only if `path` is
 * given: git keeps both sides, and whoever resolves the conflict must not lose the other side's removals and changes.
 */
export async function mergeFiles(
  base: FilePath,
  ours: FilePath,
  theirs: FilePath,
  options?: MergeFilesOptions,
): Promise<Omit<Merged, 'bytes'> & { isWritten: boolean }> {
  const { path: given, ancestors, accessFiles = new AccessFiles(), ...merging } = readOptions(options, OPTIONS)
  const [file, path] = [toPath(ours), given && toPath(given)]
  const contents = await Promise.all([readFileBytes(base), readFileBytes(file), readFileBytes(theirs)])
  const files = { base: contents[0], ours: contents[1], theirs: contents[2] }
  // Git passes the same key for every file, also for one that is plain on our side and always was.
  const isPlain = (bytes: Uint8Array): boolean => bytes.length === 0 || inspect(bytes).format === 'plain'
  if (path && isPlain(files.ours) && (await about('BASE', () => isPlain(files.base)))) merging.acceptPlain = true
  if (ancestors) {
    await save(file, await joinAncestors(files, merging))
    return { conflicts: [], gained: [], lost: [], isWritten: true }
  }
  if (!path) await refuseDriverWithoutPath(file, files.ours)
  const { bytes, ...outcome } = await merge(files, { ...merging, access: await accessFiles.of(path || file) })
  if (!bytes || (outcome.conflicts.length > 0 && !path)) return { ...outcome, isWritten: false }
  await updateBytes(file, (current) => {
    if (equalBytes(current, files.ours)) return bytes
    throw mergeConflict('OURS was changed during the merge.', 'Merge again.')
  })
  return { ...outcome, isWritten: true }
}
