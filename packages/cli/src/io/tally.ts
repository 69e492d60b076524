// Commands that work through many files: progress, failures and a closing count.
import { ErafError } from '@eraf/core'
import { containerFiles } from '@eraf/node-fs'
import { report } from './report.js'
import { say, showProgress } from './terminal.js'

/** These paths, with each folder replaced by its `.eraf` files. */
export async function filesOf(paths: string[]): Promise<string[]> {
  const files = await containerFiles(paths)
  if (files.length > 0) return files
  throw new ErafError('file_not_found', 'The folder holds no .eraf file.', 'Name the files, or another folder.')
}

export class Tally {
  readonly #activity: string
  readonly #total: number
  readonly #counts = new Map<string, number>()
  #done = 0

  constructor(activity: string, total: number) {
    this.#activity = activity
    this.#total = total
  }

  count(outcome: string): void {
    this.#counts.set(outcome, (this.#counts.get(outcome) ?? 0) + 1)
    showProgress(`${this.#activity}: ${++this.#done}/${this.#total}`)
  }

  fail(file: string, error: unknown): void {
    report(error, { file })
    this.count('failed')
  }

  /** Prints the counts, and returns whether nothing failed. */
  finish(): boolean {
    const counts = [...this.#counts].map(([outcome, count]) => `${count} ${outcome}`)
    if (this.#done < this.#total) counts.push(`${this.#total - this.#done} left: run the same command again`)
    say(`${counts.join(', ')}.`)
    return !this.#counts.has('failed')
  }
}
