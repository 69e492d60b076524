import { type Bytes, type BytesOrText, ErafError, Keyring, type RecipientChanges } from '@eraf/core'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { isAlreadyRekeyed } from './already-rekeyed.js'
import { checkList } from './container-files.js'
import { type FilePath, toPath } from './disk/paths.js'
import { invalidArgument } from './errors.js'
import { readFileBytes } from './load.js'
import type { RekeyOptions } from './seal-options.js'
import { snapshot } from './snapshot.js'
import { resealFile, updateBytes } from './update.js'

/** What became of one file. `changes` is there with `listChanges` or `dryRun`, if `keys` opened the file. */
export type RekeyResult =
  | { file: string; status: 'rekeyed' | 'already'; changes?: RecipientChanges; error?: undefined }
  | { file: string; status: 'failed'; changes?: undefined; error: Error }

/** Enough for the disk to flush many files at a time. */
const CONCURRENCY = 16

/**
 * Seals each file again, in place, and yields the results in the order of `files`. A bad file does not end the run.
 * An interrupted run can be repeated: a file that `keys` no longer open is `already` if it is sealed as requested,
 * and so is one that `add` and `remove` would not change.
 */
export function rekeyFiles(
  files: Iterable<FilePath> | AsyncIterable<FilePath>,
  options: RekeyOptions,
): AsyncGenerator<RekeyResult, void> {
  // A generator's body starts only with the first result that is asked for, and the copies must be made now.
  return rekeyAll(Array.isArray(files) ? [...files] : files, snapshot(options))
}

async function* rekeyAll(
  files: Iterable<FilePath> | AsyncIterable<FilePath>,
  given: RekeyOptions,
): AsyncGenerator<RekeyResult, void> {
  checkList(files)
  const options = prepared(given)
  const running: Promise<RekeyResult>[] = []
  try {
    for await (const file of files) {
      running.push(rekeyFile(toPath(file), options))
      if (running.length === CONCURRENCY) yield await (running.shift() as Promise<RekeyResult>)
    }
    for (const result of running) yield await result
  } finally {
    // A caller who stops early may go on to wipe the keys or to exit.
    await Promise.all(running)
  }
}

function prepared(options: RekeyOptions): RekeyOptions {
  const { keys, to, add, remove, keyring, newContext, suite, clear, armor, newKeys = [] } = options ?? {}
  if (![keys, newKeys, add ?? [], remove ?? []].every(Array.isArray)) {
    throw invalidArgument('`keys`, `newKeys`, `add` or `remove` is not a list.', 'Pass an array, also for one key.')
  }
  const changesList = add !== undefined || remove !== undefined
  const keepsRecipients = changesList || [keyring, newContext, suite, clear, armor].some((value) => value !== undefined)
  if (to === undefined ? !keepsRecipients : !(Array.isArray(to) && to.length > 0)) {
    throw invalidArgument('`to` lists no recipient.', 'List everyone who should be able to open the files.')
  }
  if (to && changesList) throw invalidArgument('`add` and `remove` do not go with `to`.', 'Use one or the other.')
  return {
    ...options,
    // Indexed once, not for each file.
    keyring: Array.isArray(keyring) ? new Keyring(keyring) : keyring,
    skipUnchanged: options.skipUnchanged ?? changesList,
  }
}

async function rekeyFile(file: string, options: RekeyOptions): Promise<RekeyResult> {
  let status: 'rekeyed' | 'already' = 'rekeyed'
  let changes: RecipientChanges | undefined
  const onRecipients = (found: RecipientChanges): void => {
    changes = found
  }
  const resealing = { ...options, ...((options.listChanges || options.dryRun) && { onRecipients }) }
  const change = async (bytes: Bytes): Promise<BytesOrText | undefined> => {
    try {
      const sealed = toBytes(await resealFile(bytes, undefined, resealing), 'The container')
      status = equalBytes(sealed, bytes) ? 'already' : 'rekeyed'
      return status === 'rekeyed' ? sealed : undefined
    } catch (error) {
      const keysDoNotFit = error instanceof ErafError && error.code === 'no_matching_key'
      if (!keysDoNotFit || !(await isAlreadyRekeyed(bytes, options))) throw error
      status = 'already'
      changes = undefined
      return undefined
    } finally {
      // It may have been a plain file.
      bytes.fill(0)
    }
  }
  try {
    if (options.dryRun) await change(await readFileBytes(file))
    else await updateBytes(file, change, options)
    return { file, status, ...(changes && { changes }) }
  } catch (error) {
    return { file, status: 'failed', error: error as Error }
  }
}
