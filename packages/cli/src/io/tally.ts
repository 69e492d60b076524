// For commands that work through many files: progress, warnings, failures and a closing count.
import type { Warning } from '@eraf/x509'
import { report } from './report.js'
import { say, showProgress, warn } from './terminal.js'

const WARNINGS_OF_A_KIND = 10
/** These say the same of every device. */
const GENERAL_WARNINGS = ['ends_with_authority', 'key_type', 'lifetime', 'profile', 'old_root_kept', 'old_authority']

export class Tally {
  readonly #activity: string
  readonly #total: number
  readonly #outcomes = new Map<string, number>()
  readonly #warnings = new Map<string, number>()
  #done = 0

  constructor(activity: string, total: number) {
    this.#activity = activity
    this.#total = total
  }

  /** Returns how often this outcome has occurred. */
  count(outcome: string): number {
    showProgress(`${this.#activity}: ${++this.#done}/${this.#total}`)
    return increment(this.#outcomes, outcome)
  }

  fail(file: string, error: unknown): void {
    report(error, file)
    this.count('failed')
  }

  /** Prints only the first few warnings of each kind. */
  warn(subject: string, { code, message }: Warning): void {
    if (GENERAL_WARNINGS.includes(code)) warn(message)
    else if (increment(this.#warnings, code) <= WARNINGS_OF_A_KIND) warn(`${subject}: ${message} [${code}]`)
  }

  /** Says how many warnings were not printed. */
  finishWarnings(): void {
    for (const [code, count] of this.#warnings) {
      if (count > WARNINGS_OF_A_KIND) warn(`There are ${count - WARNINGS_OF_A_KIND} more like these. [${code}]`)
    }
    this.#warnings.clear()
  }

  /** Prints the counts, and returns whether there was none of these outcomes. */
  finish(failures = ['failed']): boolean {
    this.finishWarnings()
    const counts = [...this.#outcomes].map(([outcome, count]) => `${count} ${outcome}`)
    if (this.#done < this.#total) counts.push(`${this.#total - this.#done} left: run the same command again`)
    if (counts.length > 0) say(`${counts.join(', ')}.`)
    return !failures.some((outcome) => this.#outcomes.has(outcome))
  }
}

/** Adds one to the count of `key`, and returns that count. */
export function increment(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1
  counts.set(key, count)
  return count
}
