import { type Bytes, type BytesOrText, ErafError } from '@eraf/core'
import { isAlreadyRekeyed } from './already-rekeyed.js'
import { checkList } from './container-files.js'
import { type FilePath, toPath } from './disk/paths.js'
import { invalidArgument } from './errors.js'
import type { RekeyOptions } from './seal-options.js'
import { resealFile, updateBytes } from './update.js'

/** What became of one file. */
export type RekeyResult =
  { file: string; status: 'rekeyed' | 'already'; error?: undefined } | { file: string; status: 'failed'; error: Error }

/** Enough for the disk to flush many files at a time. */
const CONCURRENCY = 16

/**
 * Seals each file again, in place, and yields the results in the order of `files`. A bad file does not end the run.
 * An interrupted run can be repeated: a file that `keys` no longer open is `already` if it is sealed as requested.
 */
export async function* rekeyFiles(
  files: Iterable<FilePath> | AsyncIterable<FilePath>,
  options: RekeyOptions,
): AsyncGenerator<RekeyResult, void> {
  checkList(files)
  checkOptions(options)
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

function checkOptions(options: RekeyOptions): void {
  const { keys, to, newContext, suite, clear, armor, newKeys = [] } = options ?? {}
  if (!Array.isArray(keys) || !Array.isArray(newKeys)) {
    throw invalidArgument('`keys` or `newKeys` is not a list of keys.', 'Pass an array, also for one key.')
  }
  const keepsRecipients = to === undefined && [newContext, suite, clear, armor].some((value) => value !== undefined)
  if (!keepsRecipients && !(Array.isArray(to) && to.length > 0)) {
    throw invalidArgument('`to` lists no recipient.', 'List everyone who should be able to open the files.')
  }
}

async function rekeyFile(file: string, options: RekeyOptions): Promise<RekeyResult> {
  let status: 'rekeyed' | 'already' = 'rekeyed'
  const change = async (bytes: Bytes): Promise<BytesOrText | undefined> => {
    try {
      return await resealFile(bytes, undefined, options)
    } catch (error) {
      const keysDoNotFit = error instanceof ErafError && error.code === 'no_matching_key'
      if (!keysDoNotFit || !(await isAlreadyRekeyed(bytes, options))) throw error
      status = 'already'
      return undefined
    } finally {
      // It may have been a plain file.
      bytes.fill(0)
    }
  }
  try {
    await updateBytes(file, change, options)
    return { file, status }
  } catch (error) {
    return { file, status: 'failed', error: error as Error }
  }
}
