import { dearmor, FIELDS, reservedName, secretNames } from '@eraf/core'
import { checkOptions, decodeText, equalBytes, printable, strictText, toHex } from '@eraf/core/utils'
import { copyOptions } from '@eraf/node-fs/internal'
import { certificatesIn } from '../certificates.js'
import { about, hasCode } from '../errors.js'
import { recipientLabel } from '../labels.js'
import {
  isSameValue,
  namesIn,
  openRevision,
  type Revision,
  type RevisionOptions,
  readOutside,
  type Slot,
} from './revision.js'

/** Options of `diff`. Without `keys`, only what is outside a sealed file is compared. */
export interface DiffOptions extends RevisionOptions {
  /** Shows the values of secrets. */
  reveal?: boolean
  /** Compares only the outside of a file that `keys` do not open, where that would be `no_matching_key`. */
  orOutside?: boolean
}

/** One thing that differs. Its lines are safe to print, and start with `- ` for what went and `+ ` for what came. */
export interface Difference {
  /** `hidden` says that the hidden fields could not be compared, and that the rest is not authenticated. */
  kind: 'field' | 'version' | 'recipients' | 'format' | 'clear' | 'notes' | 'hidden'
  /** A field's name, or words for the others. */
  heading: string
  lines: string[]
}

/** A revision that is `undefined` is a file that does not exist yet, or any more. */
type Pair = (Revision | undefined)[]

/** How two revisions of a file differ, name by name. No bytes at all stand for a file that does not exist. */
export async function diff(old: Uint8Array, next: Uint8Array, options?: DiffOptions): Promise<Difference[]> {
  checkOptions(options, ['keys', 'context', 'keyring', 'access', 'reveal', 'orOutside'])
  const settings = copyOptions(options ?? {})
  const files = [new Uint8Array(old), new Uint8Array(next)] as const
  const pair: Pair = []
  try {
    pair.push(await about('OLD', () => read(files[0], settings)))
    pair.push(await about('NEW', () => read(files[1], settings)))
    const found = await differences(pair, settings.reveal === true)
    const isUnknown = pair.some((one) => one && !one.isWhole)
    if (isUnknown && !(pair.every(Boolean) && equalBytes(dearmor(files[0]), dearmor(files[1])))) {
      found.push({ kind: 'hidden', heading: 'hidden fields', lines: ['not compared'] })
    }
    return found
  } finally {
    for (const revision of pair) revision?.container.wipe()
    for (const bytes of files) bytes.fill(0)
  }
}

async function read(bytes: Uint8Array, options: DiffOptions): Promise<Revision | undefined> {
  if (bytes.length === 0) return undefined
  return openRevision(bytes, options).catch((error) => {
    if (options.orOutside && hasCode(error, 'no_matching_key')) return readOutside(bytes, options)
    throw error
  })
}

async function differences(pair: Pair, reveal: boolean): Promise<Difference[]> {
  const found: Difference[] = []
  const add = (kind: Difference['kind'], heading: string, lines: string[]): void => {
    if (lines.length > 0) found.push({ kind, heading, lines })
  }
  const compare = (linesOf: (revision: Revision) => string[]): string[] => {
    const [old = [], next = []] = pair.map((revision) => revision && linesOf(revision))
    return listLines(old, next, String)
  }

  if (pair.every((one) => !one || one.isWhole || one.info.version)) {
    add(
      'version',
      'version',
      compare(({ container }) => [container.version]),
    )
  }
  const secrets = new Set(
    reveal ? [] : pair.flatMap((one) => (one ? ['signature', ...secretNames(one.container)] : [])),
  )
  for (const name of namesIn(pair.map((one) => one?.container)))
    add('field', name, await fieldLines(pair, name, secrets))
  const labelOf = ({ info }: Slot): string => recipientLabel(info)
  add(
    'recipients',
    'recipients',
    listLines(pair[0]?.slots ?? [], pair[1]?.slots ?? [], (slot) => slot.id ?? labelOf(slot), labelOf),
  )
  add(
    'format',
    'format',
    compare(({ info }) => [[info.format, info.suite, info.armored && 'armored'].filter(Boolean).join(', ')]),
  )
  if (pair.every((one) => one?.info.format === 'sealed')) {
    // Only of fields that both have: for the others, their own lines say enough.
    const shared = FIELDS.filter((field) => pair.every((one) => !one?.isWhole || one.container.has(field)))
    add(
      'clear',
      'readable without a key',
      compare(({ info }) => shared.filter((field) => info.fields[field])),
    )
  }
  add('notes', 'text around the armor', compare(notesOf))
  return found
}

/** The items that only one list has. Items that are alike are counted. */
function listLines<Item>(old: Item[], next: Item[], idOf: (item: Item) => string, textOf = idOf): string[] {
  const without = (items: Item[], others: Item[]): Item[] => {
    const counts = new Map<string, number>()
    const count = (item: Item, step: number): number => {
      const sum = (counts.get(idOf(item)) ?? 0) + step
      counts.set(idOf(item), sum)
      return sum
    }
    for (const item of others) count(item, 1)
    return items.filter((item) => count(item, -1) < 0)
  }
  const removed = without(old, next).map((item) => `- ${textOf(item)}`)
  return [...removed, ...without(next, old).map((item) => `+ ${textOf(item)}`)].map(printable)
}

async function fieldLines(pair: Pair, name: string, secrets: Set<string>): Promise<string[]> {
  const [old, next] = pair.map((one) => one?.container.getAny(name))
  const mayBeHidden = pair.some((one) => one && !one.isWhole && (!reservedName(name) || !one.container.getAny(name)))
  if (mayBeHidden || isSameValue(old, next)) return []
  if (secrets.has(name)) return [`${!old ? 'added' : !next ? 'removed' : 'changed'} (--reveal shows it)`]
  const [before = [], after = []] = await Promise.all(pair.map((one) => valueLines(one, name)))
  const lines = listLines(before, after, String)
  return lines.length > 0 ? lines : ['the same, in another order or form']
}

async function valueLines(revision: Revision | undefined, name: string): Promise<string[]> {
  const value = revision?.container.getAny(name)
  if (!revision || !value) return []
  const certificates = await certificatesIn(revision.container, name)
  if (certificates.length > 0) {
    // A renewal on the same day differs in neither subject nor date.
    return certificates.map(
      ({ subject, notAfter, sha256 }) =>
        `${subject}, expires ${notAfter.toISOString().slice(0, 10)}, SHA-256 ${sha256.slice(0, 16)}…`,
    )
  }
  const text = strictText(value)
  if (text === undefined) return [`hex ${toHex(value)}`]
  return /\n./s.test(text) ? text.replace(/\r?\n$/, '').split(/\r?\n/) : [text]
}

/** The lines of an armored file that are neither armor nor blank. */
function notesOf({ frame }: Revision): string[] {
  const text = decodeText(Buffer.from(frame, 'latin1')).replace(
    /\S{0,5}BEGIN[\s>]+ERAF.{0,200}?END[\s>]+ERAF\S{0,5}/gs,
    '\n',
  )
  return text.split(/\r?\n/).filter((line) => line.trim() !== '')
}
