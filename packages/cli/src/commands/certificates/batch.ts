// Work on thousands of devices: several at a time, with progress, and without thousands of warnings.
import type { OnWarning } from '@eraf/x509'
import { Tally } from '../../io/tally.js'
import { endInterrupted, warn } from '../../io/terminal.js'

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

interface Batch<Item> {
  activity: string
  warnings: Warnings
  fileOf(item: Item): string
  /** Returns the outcome to count. */
  work(item: Item): Promise<string>
  /** Runs before the closing count, also after Ctrl-C. */
  summarize?(): void
}

/** Returns whether nothing failed. Ctrl-C lets the writes under way finish, so that no temporary file stays behind. */
export async function runBatch<Item>(items: readonly Item[], batch: Batch<Item>): Promise<boolean> {
  const tally = new Tally(batch.activity, items.length)
  let interrupted = false
  process.once('SIGINT', () => {
    interrupted = true
  })
  let next = 0
  const workThrough = async (): Promise<void> => {
    while (next < items.length && !interrupted) {
      const item = items[next++] as Item
      try {
        tally.count(await batch.work(item))
      } catch (error) {
        tally.fail(batch.fileOf(item), error)
      }
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, workThrough))
  batch.warnings.finish()
  batch.summarize?.()
  const passed = tally.finish()
  if (interrupted) endInterrupted()
  return passed
}
