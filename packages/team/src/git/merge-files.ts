// Merging in place, by hand or as git's merge driver.
import { ErafError, inspect } from '@eraf/core'
import { checkOptions, equalBytes } from '@eraf/core/utils'
import { type FilePath, readFileBytes, save, updateBytes } from '@eraf/node-fs'
import { copyOptions, toPath } from '@eraf/node-fs/internal'
import { AccessFiles } from '../access/access-files.js'
import { joinAncestors, MERGE_OPTIONS, type Merged, type MergeOptions, merge } from '../compare/merge.js'
import { about } from '../errors.js'
import { refuseBlindDriver } from './driver.js'

/** Options of `mergeFiles`. */
export interface MergeFilesOptions extends Omit<MergeOptions, 'access'> {
  /** The file's real path, where the three are git's temporary copies. */
  path?: FilePath
  /** The two sides are common ancestors, which git wants as one. */
  ancestors?: boolean
  accessFiles?: AccessFiles
}

/**
 * Merges `theirs` into the file `ours`, under its access file. With conflicts, `ours` is written only if `path` is
 * given: git keeps both sides, and whoever settles the conflict must not lose the other side's removals and changes.
 */
export async function mergeFiles(
  base: FilePath,
  ours: FilePath,
  theirs: FilePath,
  options?: MergeFilesOptions,
): Promise<Omit<Merged, 'bytes'> & { isWritten: boolean }> {
  checkOptions(options, [...MERGE_OPTIONS.filter((name) => name !== 'access'), 'path', 'ancestors', 'accessFiles'])
  const { path: given, ancestors, accessFiles = new AccessFiles(), ...merging } = copyOptions(options ?? {})
  const [file, path] = [toPath(ours), given && toPath(given)]
  const [baseBytes, ourBytes, theirBytes] = await Promise.all([
    readFileBytes(base),
    readFileBytes(file),
    readFileBytes(theirs),
  ])
  const files = { base: baseBytes, ours: ourBytes, theirs: theirBytes }
  // Git passes the same key for every file, also for one that is plain on our side and always was.
  const isPlain = (bytes: Uint8Array): boolean => bytes.length === 0 || inspect(bytes).format === 'plain'
  if (path && isPlain(ourBytes) && (await about('BASE', () => isPlain(baseBytes)))) merging.acceptPlain = true
  if (ancestors) {
    await save(file, await joinAncestors(files, merging))
    return { conflicts: [], gained: [], lost: [], isWritten: true }
  }
  if (!path) await refuseBlindDriver(file, ourBytes)
  const { bytes, ...outcome } = await merge(files, { ...merging, access: await accessFiles.of(path || file) })
  if (!bytes || (outcome.conflicts.length > 0 && !path)) return { ...outcome, isWritten: false }
  await updateBytes(file, (current) => {
    if (equalBytes(current, ourBytes)) return bytes
    throw new ErafError('merge_conflict', 'OURS was changed during the merge.', 'Merge again.')
  })
  return { ...outcome, isWritten: true }
}
