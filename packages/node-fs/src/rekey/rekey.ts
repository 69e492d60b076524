import { type Bytes, ErafError, type RecipientChanges, type ResealOptions, reseal } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { equalBytes, printable } from '@eraf/core/utils'
import { inOrder } from '../concurrency.js'
import { type FilePath, toPath, toPaths } from '../disk/paths.js'
import { readFileBytes } from '../load.js'
import { inForm, updateBytes } from '../update.js'
import { isAlreadyRekeyed } from './already.js'
import { type Rekeying, type RekeyOptions, type Removal, readRekeyOptions } from './options.js'

/** What became of one file. `changes` is there with `listChanges` or `dryRun`, if `keys` opened the file. */
export type RekeyResult =
  | { file: string; status: 'rekeyed' | 'already'; changes?: RecipientChanges; error?: undefined }
  | { file: string; status: 'failed'; changes?: undefined; error: Error }

/**
 * Seals each file again, in place, and yields the results in the order of `files`. A bad file does not end the run.
 * An interrupted run can be repeated: a file that `keys` no longer open is `already` if it is sealed as requested,
 * and so is one that `add` and `remove` would not change.
 */
export function rekeyFiles(
  files: Iterable<FilePath> | AsyncIterable<FilePath>,
  options: RekeyOptions,
): AsyncGenerator<RekeyResult, void> {
  // Checked and copied out here, since a generator's body starts only when its first result is asked for.
  const given = Symbol.asyncIterator in Object(files) ? files : toPaths(files as FilePath[])
  const { options: rekeying, removals } = readRekeyOptions(options)
  async function* run(): AsyncGenerator<RekeyResult, void> {
    const paths: string[] = []
    for await (const file of given) paths.push(toPath(file))
    await checkRemovals(paths, rekeying, removals)
    yield* inOrder(paths, (file) => rekeyFile(file, rekeying))
  }
  return run()
}

/** Refuses, before any write, a removal that matches nobody: the run would succeed and leave that person in. */
async function checkRemovals(files: string[], options: Rekeying, removals: Removal[]): Promise<void> {
  let unmatched = removals
  let anyOpened = false
  for (const file of files) {
    if (unmatched.length === 0) return
    const { changes, error } = await rekeyFile(file, { ...options, dryRun: true })
    // The person may be in a damaged file, whose failure the run is going to report.
    if (error && !isErafError(error, 'no_matching_key')) return
    if (!changes) continue
    unmatched = unmatched.filter(({ keys }) => keys.every((key) => changes.unmatched.includes(key)))
    anyOpened = true
  }
  if (!anyOpened || !unmatched[0]) return
  throw new ErafError(
    'not_a_recipient',
    `${printable(unmatched[0].name)} matches no recipient of any file that the keys open, and nobody in the keyring.`,
    "Nothing was changed. Run 'eraf inspect FILE' to see the recipients.",
  )
}

const resealAsGiven = (bytes: Bytes, options: ResealOptions): Promise<Bytes> => reseal(bytes, undefined, options)

async function rekeyFile(file: string, options: Rekeying): Promise<RekeyResult> {
  const { lockTimeout, ignoreAcl, maxBytes, armor, newKeys, listChanges, dryRun, reseal, ...resealing } = options
  let result: RekeyResult = { file, status: 'already' }
  const change = async (bytes: Bytes): Promise<Uint8Array | undefined> => {
    let changes: RecipientChanges | undefined
    const onRecipients = (found: RecipientChanges): void => {
      if (listChanges || dryRun) changes = found
    }
    try {
      const sealed = inForm(bytes, await (reseal ?? resealAsGiven)(bytes, { ...resealing, onRecipients }, file), armor)
      result = { file, status: equalBytes(sealed, bytes) ? 'already' : 'rekeyed', ...(changes && { changes }) }
      return sealed
    } catch (error) {
      if (!isErafError(error, 'no_matching_key') || !(await isAlreadyRekeyed(bytes, options))) throw error
      result = { file, status: 'already' }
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
