// Work on thousands of devices: several at a time, with progress, and without thousands of warnings.
import type { OnWarning } from '@eraf/x509'
import { Tally } from '../../io/tally.js'
import { deferInterrupt, endInterrupted, warn } from '../../io/terminal.js'

/** Enough for the disk to flush many files at a time. */
const FILES_AT_ONCE = 16
const WARNINGS_OF_A_KIND = 10

/** These say the same of every device. */
const GENERAL = ['ends_with_authority', 'key_type', 'lifetime', 'profile', 'old_root_kept', 'old_authority']

export const onWarning: OnWarning = ({ message }) => warn(message)

export class Warnings {
  readonly #counts = new Map<string, number>()

  /** The `onWarning` for one file or row. */
  about(subject: string): OnWarning {
    return ({ code, message }) => {
      if (GENERAL.includes(code)) return warn(message)
      const count = (this.#counts.get(code) ?? 0) + 1
      this.#counts.set(code, count)
      if (count <= WARNINGS_OF_A_KIND) warn(`${subject}: ${message} [${code}]`)
    }
  }

  finish(): void {
    for (const [code, count] of this.#counts) {
      if (count > WARNINGS_OF_A_KIND) warn(`There are ${count - WARNINGS_OF_A_KIND} more like these. [${code}]`)
    }
    this.#counts.clear()
  }
}

/** Ctrl-C lets the writes under way finish, so that no temporary file stays behind. Returns whether nothing failed. */
export async function runBatch(
  activity: string,
  total: number,
  work: (tally: Tally, signal: AbortSignal) => Promise<unknown>,
): Promise<boolean> {
  const [tally, interrupt] = [new Tally(activity, total), deferInterrupt()]
  await work(tally, interrupt)
  const passed = tally.finish()
  if (interrupt.aborted) endInterrupted()
  return passed
}

/** Works through the files, several at a time. `work` returns the outcome to count. */
export async function eachFile(
  files: readonly string[],
  { tally, signal }: { tally: Tally; signal: AbortSignal },
  work: (file: string) => Promise<string>,
): Promise<void> {
  const waiting = files.values()
  const workThrough = async (): Promise<void> => {
    for (const file of waiting) {
      if (signal.aborted) return
      await work(file).then(
        (outcome) => tally.count(outcome),
        (error) => tally.fail(file, error),
      )
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, workThrough))
}
