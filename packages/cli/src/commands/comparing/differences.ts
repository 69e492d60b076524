// What `diff` prints: a heading for each thing that differs, and lines under it.
import { FIELDS, type Field } from '@eraf/core'
import { equalBytes, printable, strictText } from '@eraf/core/utils'
import { recipientLabel } from '@eraf/team'
import { isSecret } from '../../io/warnings.js'
import { certificatesIn } from '../../views/description.js'
import { notesOf } from '../shared/notes.js'
import type { Member, Revision } from './revision.js'

export type Difference = [heading: string, lines: string[]]

/** A revision that is `undefined` is a file that does not exist yet, or any more. */
type Pair = [old: Revision | undefined, next: Revision | undefined]

export async function differences(pair: Pair, reveal: boolean): Promise<Difference[]> {
  const found: Difference[] = [['version', compare(pair, versionOf)]]
  for (const field of FIELDS) found.push([field, await fieldLines(pair, field, reveal)])
  found.push(
    ['recipients', recipientLines(pair)],
    [
      'format',
      compare(pair, ({ info }) => [info.format, info.suite, info.armored && 'armored'].filter(Boolean).join(', ')),
    ],
    ['readable without a key', pair.every((one) => one?.info.format === 'sealed') ? clearLines(pair) : []],
    ['text around the armor', noteLines(pair)],
  )
  return found.filter(([, lines]) => lines.length > 0)

  function versionOf({ container }: Revision): string | undefined {
    return pair.every((one) => !one || one.isWhole || one.info.version) ? container.version : undefined
  }
}

function compare(pair: Pair, textOf: (revision: Revision) => string | undefined): string[] {
  const [old = [], next = []] = pair.map((revision) => [revision && textOf(revision)].flatMap((text) => text ?? []))
  return listLines(old, next, String)
}

/** The items that only one list has. Items that are alike are counted. */
function listLines<Item>(old: Item[], next: Item[], idOf: (item: Item) => string, textOf = idOf): string[] {
  const added = [...next]
  const removed = old.filter((item) => {
    const index = added.findIndex((other) => idOf(other) === idOf(item))
    return index < 0 || added.splice(index, 1).length === 0
  })
  return [...removed.map((item) => `- ${textOf(item)}`), ...added.map((item) => `+ ${textOf(item)}`)].map(printable)
}

async function fieldLines(pair: Pair, field: Field, reveal: boolean): Promise<string[]> {
  if (pair.some((one) => one && !one.isWhole && !one.container.has(field))) return []
  const [old, next] = pair.map((one) => one?.container.get(field) ?? new Uint8Array()) as [Uint8Array, Uint8Array]
  if (equalBytes(old, next)) return []
  if (!reveal && pair.some((one) => one && isSecret(one.container, field))) {
    return [`${old.length === 0 ? 'added' : next.length === 0 ? 'removed' : 'changed'} (--reveal shows it)`]
  }
  const [before = [], after = []] = await Promise.all(pair.map((one) => valueLines(one, field)))
  const lines = listLines(before, after, String)
  return lines.length > 0 ? lines : ['the same, in another order or form']
}

async function valueLines(revision: Revision | undefined, field: Field): Promise<string[]> {
  if (!revision?.container.has(field)) return []
  const { container } = revision
  const certificates =
    field === 'certificate' || field === 'rootCertificate' ? await certificatesIn(container, field) : []
  if (certificates.length > 0) {
    // A renewal on the same day differs in neither subject nor date.
    const summaries = certificates.map((certificate) => certificate.toJSON())
    return summaries.map(
      ({ subject, notAfter, sha256 }) =>
        `${subject}, expires ${notAfter.slice(0, 10)}, SHA-256 ${sha256.slice(0, 16)}…`,
    )
  }
  const text = strictText(container.get(field))
  if (text === undefined) return [`hex ${Buffer.from(container.get(field)).toString('hex')}`]
  return text.startsWith('-----BEGIN ') ? text.trimEnd().split(/\r?\n/) : [text]
}

function recipientLines([old, next]: Pair): string[] {
  const labelOf = ({ info }: Member): string => recipientLabel(info)
  return listLines(old?.members ?? [], next?.members ?? [], (member) => member.id ?? labelOf(member), labelOf)
}

/** Only of fields that both have: for the others, their own lines say enough. */
function clearLines(pair: Pair): string[] {
  const shared = FIELDS.filter((field) => pair.every((one) => !one?.isWhole || one.container.has(field)))
  const [old = [], next = []] = pair.map((one) => shared.filter((field) => one?.info.fields[field]))
  return listLines(old, next, String)
}

function noteLines(pair: Pair): string[] {
  const [old = [], next = []] = pair.map((one) => notesOf(Buffer.from(one?.frame ?? '', 'latin1')))
  return listLines(old, next, String)
}
