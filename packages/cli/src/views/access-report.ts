// Tells the user who gained and who lost access to the files of one run.
import type { RecipientChanges, RecipientInfo } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { recipientLabel } from '@eraf/team'
import { counted, print, say, warn } from '../io/terminal.js'

/** With a key for each device, there can be as many recipients as files. */
const MAX_LINES = 10

type Changes = Pick<RecipientChanges, 'gained' | 'lost'> & { lostOwnKey?: boolean }

/** A line on standard output for each recipient who gains or loses access to one file. */
export function printChanges(file: string, { gained, lost }: Changes): void {
  for (const recipient of gained) print(printable(`${file}: + ${recipientLabel(recipient)} gains access`))
  for (const recipient of lost) print(printable(`${file}: - ${recipientLabel(recipient)} loses access`))
}

export class AccessReport {
  readonly #files = { gained: new Map<string, string[]>(), lost: new Map<string, string[]>() }
  readonly #lockedOut: string[] = []

  get hasLosses(): boolean {
    return this.#files.lost.size > 0
  }

  add(file: string, changes: Changes | undefined): this {
    for (const way of ['gained', 'lost'] as const) {
      for (const label of labelsOf(changes?.[way] ?? [])) {
        const files = this.#files[way].get(label) ?? []
        this.#files[way].set(label, files)
        files.push(file)
      }
    }
    if (changes?.lostOwnKey) this.#lockedOut.push(file)
    return this
  }

  /** Losses are always told. `gains` is for a run in which the user did not name every recipient. */
  print({ gains = false, dryRun = false } = {}): void {
    if (gains) this.#printWay('gained', dryRun ? 'would gain' : 'gained')
    this.#printWay('lost', dryRun ? 'would lose' : 'lost')
    if (this.#lockedOut.length === 0) return
    const [files, them] = [filesText(this.#lockedOut), this.#lockedOut.length === 1 ? 'it' : 'them']
    warn(`The key that opened ${files} ${dryRun ? 'would no longer open' : 'no longer opens'} ${them}.`)
  }

  #printWay(way: 'gained' | 'lost', verb: string): void {
    const rows = [...this.#files[way]].sort(([, a], [, b]) => b.length - a.length)
    // Every recipient of a single file is named.
    const isOneFile = new Set(rows.flatMap(([, files]) => files)).size === 1
    const rest = isOneFile ? [] : rows.splice(MAX_LINES)
    for (const [label, files] of rows) say(printable(`${label} ${verb} access to ${filesText(files)}.`))
    if (rest.length === 0) return
    const files = filesText([...new Set(rest.flatMap(([, files]) => files))])
    say(printable(`${counted(rest.length, 'more recipient')} ${verb} access, to ${files}.`))
  }
}

/** Slots that look alike, such as two passphrases, are counted. */
function labelsOf(recipients: RecipientInfo[]): string[] {
  const labels = recipients.map(recipientLabel)
  return [...new Set(labels)].map((label) => {
    const count = labels.filter((other) => other === label).length
    return count > 1 ? `${label} (${count} of them)` : label
  })
}

function filesText(files: string[]): string {
  return files.length === 1 ? (files[0] as string) : `${files.length} files`
}
