import { type Bytes, ErafError, type Recipient, type RecipientChanges, type ResealOptions, reseal } from '@eraf/core'
import { looksLikeContent } from '@eraf/core/internal'
import { equalBytes, printable } from '@eraf/core/utils'
import { type FilePath, toPath, toPaths } from '../disk/paths.js'
import { readFileBytes } from '../load.js'
import { inForm, updateBytes } from '../update.js'
import { isAlreadyRekeyed } from './already.js'
import { type RekeyOptions, readRekeyOptions } from './options.js'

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
  return rekeyAll(
    Symbol.asyncIterator in Object(files) ? files : toPaths(files as FilePath[]),
    readRekeyOptions(options),
  )
}

async function* rekeyAll(
  given: Iterable<FilePath> | AsyncIterable<FilePath>,
  options: RekeyOptions,
): AsyncGenerator<RekeyResult, void> {
  const files: string[] = []
  for await (const file of given) files.push(toPath(file))
  await checkRemovals(files, options)
  yield* inOrder(files, (file) => rekeyFile(file, options))
}

/** Works on 16 files at a time, and yields the results in order. Leaving the loop waits for the work under way. */
export function inOrder<T>(files: readonly string[], work: (file: string) => Promise<T>): AsyncGenerator<T, void> {
  return workThrough([...files], work)
}

async function* workThrough<T>(files: string[], work: (file: string) => Promise<T>): AsyncGenerator<T, void> {
  const running: Promise<T>[] = []
  try {
    for (const file of files) {
      running.push(work(file))
      if (running.length === CONCURRENCY) yield await (running.shift() as Promise<T>)
    }
    for (const result of running) yield await result
  } finally {
    // A caller who stops early may go on to wipe the keys or to exit.
    await Promise.allSettled(running)
  }
}

/**
 * Refuses, before any file is written, a removal that matches nobody: the run would succeed and leave that person in.
 * Each ID or name must match. Of the keys one must, since they may be all the keys of one person.
 */
async function checkRemovals(files: string[], options: RekeyOptions): Promise<void> {
  const { remove = [] } = options
  const keys: (Recipient | string)[] = remove.filter((one) => typeof one !== 'string')
  let doubtful = [
    ...remove.filter((one) => typeof one === 'string').map((name) => [name]),
    ...(keys.length ? [keys] : []),
  ]
  let wasTried = false
  for (const file of files) {
    if (doubtful.length === 0) return
    const { changes, error } = await rekeyFile(file, { ...options, dryRun: true })
    // They may be in this file, and the run is going to report its failure.
    if (error) return
    if (changes) doubtful = doubtful.filter((group) => group.every((one) => changes.unmatched.includes(one)))
    wasTried ||= changes !== undefined
  }
  const first = doubtful[0]?.[0]
  if (!wasTried || first === undefined) return
  const name = typeof first === 'string' && !looksLikeContent(first) ? printable(first) : 'The key to remove'
  throw new ErafError(
    'not_a_recipient',
    `${name} is a recipient of none of the files, and is not in the keyring.`,
    "Nothing was changed. Run 'eraf inspect FILE' to see the recipients.",
  )
}

const resealAsGiven = (bytes: Bytes, options: ResealOptions): Promise<Bytes> => reseal(bytes, undefined, options)

async function rekeyFile(file: string, options: RekeyOptions): Promise<RekeyResult> {
  const { lockTimeout, ignoreAcl, maxBytes, armor, newKeys, listChanges, dryRun, reseal, ...resealing } = options
  let result: RekeyResult = { file, status: 'already' }
  const change = async (bytes: Bytes): Promise<Uint8Array | undefined> => {
    result = { file, status: 'already' }
    let changes: RecipientChanges | undefined
    const onRecipients = (found: RecipientChanges): void => {
      if (listChanges || dryRun) changes = found
    }
    try {
      const sealed = inForm(bytes, await (reseal ?? resealAsGiven)(bytes, { ...resealing, onRecipients }, file), armor)
      result = { file, status: equalBytes(sealed, bytes) ? 'already' : 'rekeyed', ...(changes && { changes }) }
      return sealed
    } catch (error) {
      const keysDoNotFit = error instanceof ErafError && error.code === 'no_matching_key'
      if (!keysDoNotFit || !(await isAlreadyRekeyed(bytes, options))) throw error
      return undefined
    } finally {
      // It may have been a plain file.
      bytes.fill(0)
    }
  }
  try {
    if (dryRun) await change(await readFileBytes(file, { maxBytes }))
    else await updateBytes(file, change, { lockTimeout, ignoreAcl, maxBytes })
    return result
  } catch (error) {
    return { file, status: 'failed', error: error as Error }
  }
}
