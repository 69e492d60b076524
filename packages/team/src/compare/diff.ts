import { type Container, dearmor, FIELDS, reservedName, secretNames } from '@eraf/core'
import { about, isErafError, readOptions, unlessRefused } from '@eraf/core/internal'
import { decodeText, equalBytes, printable, strictText, toHex } from '@eraf/core/utils'
import { recipientLabel } from '../labels.js'
import { isSameValue, namesIn, openRevision, type Revision, type RevisionOptions, type Slot } from './revision.js'

/** Options of `diff`. Without `keys`, only the clear part of a sealed file is compared. */
export interface DiffOptions extends RevisionOptions {
  /** Shows the values of secrets. */
  reveal?: boolean
  /** Compares only the clear part of a file that `keys` do not open, and does not throw `no_matching_key`. */
  fallBackToClear?: boolean
}

/** One thing that differs. Its lines are safe to print, and start with `- ` for removed and `+ ` for added. */
export interface Difference {
  /** `hidden` says that the hidden fields could not be compared, and that the rest is not authenticated. */
  kind: 'field' | 'version' | 'recipients' | 'format' | 'clear' | 'notes' | 'hidden'
  /** A field's name, or words for the others. */
  heading: string
  lines: string[]
}

/** The old revision and the new one. `undefined` is a file that does not exist. */
type Pair = (Revision | undefined)[]

const ARMOR = /\S{0,5}BEGIN[\s>]+ERAF.{0,200}?END[\s>]+ERAF\S{0,5}/gs

/** How two revisions of a file differ, name by name. An empty revision means that the file does not exist. */
export async function diff(old: Uint8Array, next: Uint8Array, options?: DiffOptions): Promise<Difference[]> {
  const settings = readOptions(options, ['keys', 'context', 'keyring', 'access', 'reveal', 'fallBackToClear'])
  const files = [new Uint8Array(old), new Uint8Array(next)] as const
  const pair: Pair = []
  try {
    pair.push(await about('OLD', () => read(files[0], settings)))
    pair.push(await about('NEW', () => read(files[1], settings)))
    const found = await differences(pair, settings.reveal === true)
    const isPartial = pair.some((one) => one && !one.isOpen)
    if (isPartial && !(pair.every(Boolean) && equalBytes(dearmor(files[0]), dearmor(files[1])))) {
      found.push({ kind: 'hidden', heading: 'hidden fields', lines: ['not compared'] })
    }
    return found.filter(({ lines }) => lines.length > 0)
  } finally {
    for (const revision of pair) revision?.container.wipe()
    for (const bytes of files) bytes.fill(0)
  }
}

async function read(bytes: Uint8Array, options: DiffOptions): Promise<Revision | undefined> {
  if (bytes.length === 0) return undefined
  return openRevision(bytes, options).catch((error) => {
    if (options.fallBackToClear && isErafError(error, 'no_matching_key'))
      return openRevision(bytes, { ...options, keys: [] })
    throw error
  })
}

async function differences(pair: Pair, reveal: boolean): Promise<Difference[]> {
  const compare = (linesOf: (revision: Revision) => string[]): string[] =>
    changedLines(pair.map((one) => one && linesOf(one)))
  const containers = pair.map((one) => one?.container)
  const secrets = new Set(reveal ? [] : ['signature', ...containers.flatMap((one) => (one ? secretNames(one) : []))])
  const fields = namesIn(containers).map(async (name): Promise<Difference> => {
    return { kind: 'field', heading: name, lines: await fieldLines(pair, name, secrets.has(name)) }
  })

  const knowsVersions = pair.every((one) => !one || one.isOpen || one.info.version)
  const label = ({ info }: Slot): string => recipientLabel(info)
  const slots = pair.map((one) => one?.slots)
  // Only the fields that both have: the others have lines of their own.
  const inBoth = FIELDS.filter((field) => pair.every((one) => !one?.isOpen || one.container.has(field)))
  const mayBeClear = pair.every((one) => one?.info.format === 'sealed') ? inBoth : []
  const clearOf = ({ info }: Revision): string[] => mayBeClear.filter((field) => info.fields[field])
  return [
    { kind: 'version', heading: 'version', lines: knowsVersions ? compare((one) => [one.container.version]) : [] },
    ...(await Promise.all(fields)),
    { kind: 'recipients', heading: 'recipients', lines: changedLines(slots, label, (one) => one.id ?? label(one)) },
    { kind: 'format', heading: 'format', lines: compare(formatOf) },
    { kind: 'clear', heading: 'readable without a key', lines: compare(clearOf) },
    { kind: 'notes', heading: 'text around the armor', lines: compare(notesOf) },
  ]
}

/** A line for each item that only one of the two lists has. Equal items are counted. */
function changedLines<Item>(
  [old = [], next = []]: (Item[] | undefined)[],
  textOf: (item: Item) => string = String,
  idOf = textOf,
): string[] {
  const onlyIn = (items: Item[], others: Item[], sign: string): string[] => {
    const counts = new Map<string, number>()
    for (const id of others.map(idOf)) counts.set(id, (counts.get(id) ?? 0) + 1)
    return items.flatMap((item) => {
      const left = counts.get(idOf(item)) ?? 0
      counts.set(idOf(item), left - 1)
      return left > 0 ? [] : printable(`${sign} ${textOf(item)}`)
    })
  }
  return [...onlyIn(old, next, '-'), ...onlyIn(next, old, '+')]
}

async function fieldLines(pair: Pair, name: string, isSecret: boolean): Promise<string[]> {
  const [old, next] = pair.map((one) => one?.container.getAny(name))
  const mayBeHidden = pair.some((one) => one && !one.isOpen && (!reservedName(name) || !one.container.getAny(name)))
  if (mayBeHidden || isSameValue(old, next)) return []
  if (isSecret && old && next) return ['changed (--reveal shows it)']
  if (isSecret) return [`${next ? 'added' : 'removed'} (--reveal shows it)`]
  const lines = changedLines(await Promise.all(pair.map((one) => one && valueLines(one.container, name))))
  return lines.length > 0 ? lines : ['the same, in another order or form']
}

async function valueLines(container: Container, name: string): Promise<string[]> {
  const value = container.getAny(name)
  if (!value) return []
  const certificates =
    name === 'certificate' || name === 'rootCertificate' ? await certificateLines(container, name) : []
  if (certificates.length > 0) return certificates
  const text = strictText(value)
  if (text === undefined) return [`hex ${toHex(value)}`]
  return /\n./s.test(text) ? text.replace(/\r?\n$/, '').split(/\r?\n/) : [text]
}

/** None if the field holds other bytes, which is allowed. The hash tells apart two renewals of the same day. */
async function certificateLines(container: Container, name: string): Promise<string[]> {
  const { certificateChain, rootCertificates } = await import('@eraf/x509')
  const read = name === 'certificate' ? certificateChain : rootCertificates
  return (unlessRefused(() => read(container)) ?? []).map(
    ({ subject, notAfter, sha256 }) =>
      `${subject}, expires ${notAfter.toISOString().slice(0, 10)}, SHA-256 ${sha256.slice(0, 16)}…`,
  )
}

function formatOf({ info }: Revision): string[] {
  return [[info.format, info.suite, info.armored && 'armored'].filter(Boolean).join(', ')]
}

function notesOf({ frame }: Revision): string[] {
  const notes = decodeText(Buffer.from(frame, 'latin1')).replace(ARMOR, '\n')
  return notes.split(/\r?\n/).filter((line) => line.trim() !== '')
}
