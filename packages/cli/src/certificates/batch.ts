// Work on thousands of devices: several at a time, with progress, and without thousands of warnings.
import type { OnWarning } from '@eraf/x509'
import type { Arguments } from '../interface/arguments.js'
import { Tally } from '../io/tally.js'
import { endInterrupted, warn } from '../io/terminal.js'
import { runWorkers } from './workers.js'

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
  args: Arguments
  warnings: Warnings
  fileOf(item: Item): string
  /** Returns the outcome to count. */
  work(item: Item): Promise<string>
  /** The outcome for an item that was not skipped. */
  written: string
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
  await runWorkers({
    itemCount: items.length,
    // A plug-in's key may be in a service that limits its requests.
    mayGrow: !batch.args.has('plugin'),
    hasMore: () => next < items.length && !interrupted,
    async step() {
      const item = items[next++] as Item
      try {
        const outcome = await batch.work(item)
        tally.count(outcome)
        return outcome === batch.written
      } catch (error) {
        tally.fail(batch.fileOf(item), error, batch.args.command)
        return false
      }
    },
  })
  batch.warnings.finish()
  batch.summarize?.()
  const passed = tally.finish()
  if (interrupted) endInterrupted()
  return passed
}
