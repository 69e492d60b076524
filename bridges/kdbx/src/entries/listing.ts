// The names by which a user picks an entry.
import { ErafError } from '@eraf/core'
import { invalidArgument, listSome } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import type { Entry } from '../content/entry.js'

/** An entry's names, and no secret. All are safe to print. */
export interface KdbxEntry {
  /** `Group/Title`, without the top group. Entries that would share a path end in `#1`, `#2` and so on. */
  readonly path: string
  /** 32 hex digits. */
  readonly uuid: string
  /** A name for its container's file that is valid everywhere and unique in the database, such as `Group-Title.eraf`. */
  readonly fileName: string
  /** The names of its attachments. */
  readonly attachments: readonly string[]
}

/** A name as it is listed. Keyboards and file systems differ in how they compose accents. */
export const listed = (name: string): string => printable(name.normalize('NFC'))

const titleOf = (entry: Entry): string => listed(entry.strings.get('Title') || '(untitled)')
const pathOf = (entry: Entry): string => listed(entry.group) + titleOf(entry)

/** Numbers the names that occur more than once, skipping numbers that another name already has. */
function distinct(names: string[], separator: string, fold = (name: string) => name): string[] {
  const counts = new Map<string, number>()
  for (const name of names) counts.set(fold(name), (counts.get(fold(name)) ?? 0) + 1)
  const lastNumbers = new Map<string, number>()
  return names.map((name) => {
    if (counts.get(fold(name)) === 1) return name
    let number = (lastNumbers.get(fold(name)) ?? 0) + 1
    while (counts.has(fold(name + separator + number))) number++
    lastNumbers.set(fold(name), number)
    return name + separator + number
  })
}

function fileStem(path: string): string {
  const words = path.slice(-1024).match(/[\p{L}\p{N}\p{M}_@]+/gu) ?? ['entry']
  // Sixty characters of four bytes each leave room within a file system's 255. The end of a path has the title.
  const stem = [...words.join('-')].slice(-60).join('').replace(/^-/, '')
  return /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem) ? `${stem}_` : stem
}

export function listEntries(entries: Entry[]): KdbxEntry[] {
  const paths = distinct(entries.map(pathOf), '#')
  const stems = distinct(paths.map(fileStem), '-', (stem) => stem.toLowerCase().toUpperCase())
  return entries.map((entry, index) =>
    Object.freeze({
      path: paths[index] as string,
      uuid: entry.uuid,
      fileName: `${stems[index]}.eraf`,
      attachments: Object.freeze([...entry.attachments.keys()].map(listed)),
    }),
  )
}

function choices(list: readonly KdbxEntry[]): string {
  return `Name one of: ${listSome(list.map(({ path }) => (path.length > 120 ? `${path.slice(0, 120)}...` : path)))}.`
}

/** The position of the one entry with this path, UUID or title, or of the only entry. */
export function findEntry(entries: Entry[], list: readonly KdbxEntry[], name: string | undefined): number {
  if (name !== undefined && typeof name !== 'string') {
    throw invalidArgument('The name of the entry is not text.', 'Pass its path, as in Group/Title.')
  }
  if (list.length === 0) {
    throw new ErafError('entry_not_found', 'The KeePass database has no entries.', 'Check that it is the right file.')
  }
  const wanted = listed(name ?? '')
  const uuid = wanted.replace(/[{}-]/g, '').toLowerCase()
  const paths = [wanted, wanted.replace(/^\//, '')]
  const tests: ((item: KdbxEntry, entry: Entry) => boolean)[] = [
    (item) => name === undefined || item.path === wanted,
    (item, entry) => paths.includes(item.path) || paths.includes(pathOf(entry)),
    (item, entry) => (uuid !== '' && item.uuid === uuid) || titleOf(entry) === wanted,
  ]
  for (const test of tests) {
    const found = list.filter((item, index) => test(item, entries[index] as Entry))
    if (found.length === 1) return list.indexOf(found[0] as KdbxEntry)
    if (found.length === 0) continue
    const reason = `The KeePass database has ${found.length} entries${name === undefined ? '' : ' of that name'}.`
    throw new ErafError('ambiguous_entry', reason, choices(found))
  }
  throw new ErafError('entry_not_found', 'The KeePass database has no entry of that name.', choices(list))
}
