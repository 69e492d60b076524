// A container as text for a person to edit, and that text back as a container.
import { type BytesOrText, type Container, ErafError, isValidName, reservedName } from '@eraf/core'
import { checkOptions, decodeText, equalBytes, toBytes } from '@eraf/core/utils'
import { isMap, isScalar } from 'yaml'
import { CREDENTIAL_FIELDS } from './fields/names.js'
import { MAX_LENGTH, tooLarge } from './limits.js'
import { parseYaml } from './syntax/tree.js'
import { type Value, valuesOf, writeYaml } from './write/documents.js'

const HEADER = `# Write one field on each line, as  NAME: value
# A value is text. Put it in 'quotes' if it has a # or a colon, or starts with a sign.
# Delete a line to remove its field. Comments are not kept.
`

const isEditable = ([name, value]: Value): boolean =>
  typeof value === 'string' && !(name === 'version' && value === '0.0.0')

/**
 * The text fields as YAML, under a comment that explains it and names the fields that are not text. After `applyEdit`,
 * `unsaved` adds a comment with the edited value of each conflict.
 */
export function toEditable(container: Container, unsaved?: { conflicts: string[]; edited: Container }): string {
  checkOptions(unsaved, ['conflicts', 'edited'])
  const values = valuesOf(container)
  const editable = values.filter(isEditable)
  const kept = values.filter(([, value]) => typeof value !== 'string').map(([name]) => name)
  const notes = kept.length > 0 ? [`Kept as they are, since they are not text: ${kept.join(', ')}`] : []
  for (const name of unsaved?.conflicts ?? []) {
    const value = unsaved?.edited.textAny(name)
    notes.push(`Someone else has changed ${name}. ${value === undefined ? 'You removed it.' : 'You wrote:'}`)
    const yaml = value === undefined ? '' : writeYaml([[name, value]])
    notes.push(...yaml.split('\n').slice(0, -1))
  }
  return HEADER + notes.map((note) => `# ${note}\n`).join('') + (editable.length > 0 ? writeYaml(editable) : '')
}

/**
 * Makes the changes from `base` to `edited` in a copy of `current`, which someone else may have changed too. Where both
 * changed one field, it keeps its current value and is named in `conflicts`.
 */
export function applyEdit(
  base: Container,
  edited: Container,
  current: Container,
): { container: Container; conflicts: string[] } {
  const container = current.clone()
  const conflicts: string[] = []
  for (const name of new Set(['version', ...[...base.entries(), ...edited.entries()].map(([field]) => field)])) {
    const value = edited.getAny(name)
    if (isSame(name, edited, base) || isSame(name, edited, current)) continue
    if (!isSame(name, base, current)) conflicts.push(name)
    else if (value) container.setAny(name, value)
    else container.deleteAny(name)
  }
  return { container, conflicts }
}

function isSame(name: string, one: Container, other: Container): boolean {
  const [first, second] = [one.getAny(name), other.getAny(name)]
  return first && second ? equalBytes(first, second) : first === second
}

/**
 * A copy of `container` with the text fields that `edited` has. A mistake is an error that gives its line. Changed PEM
 * in the certificate, key or root is checked and stored as `setCredentials` of `@eraf/x509` does.
 */
export async function fromEditable(edited: BytesOrText, container: Container): Promise<Container> {
  const result = readEdited(edited, container)
  const changed = CREDENTIAL_FIELDS.filter(
    (field) => !isSame(field, result, container) && decodeText(result.get(field)).includes('-BEGIN '),
  )
  if (changed.length === 0) return result
  const onSkip = (what: string): never => {
    throw new ErafError('fields_lost', `The ${changed.join(' or ')} also holds ${what}.`, 'Put that in another field.')
  }
  const credentials = Object.fromEntries(changed.map((field) => [field, result.get(field)]))
  return (await import('@eraf/x509')).setCredentials(result, credentials, { onSkip })
}

function readEdited(edited: BytesOrText, container: Container): Container {
  if (toBytes(edited, 'The text').length > MAX_LENGTH) throw tooLarge('it has over 8 MiB')
  const yaml = decodeText(edited, { fatal: true }).replace(/\r\n?/g, '\n')
  const { documents, lineAt } = parseYaml(yaml)
  const mistake = (offset: number | undefined, fault: string, hint: string): ErafError =>
    new ErafError('malformed', `Line ${lineAt(offset ?? 0)} ${fault}.`, hint)
  const [document, another] = documents
  if (another) throw mistake(another.range[0], 'starts a second document', 'Remove the ---.')
  const contents = document?.contents
  if (contents && !isMap(contents)) throw mistake(contents.range[0], 'is not NAME: value', 'Put ": " after the name.')

  const result = container.clone()
  for (const [name] of valuesOf(container).filter(isEditable)) result.deleteAny(name)
  const seen = new Set<string>()
  for (const { key, value } of contents?.items ?? []) {
    const [at, name] = [key?.range[0], isScalar(key) ? String(key.value) : '']
    if (!isValidName(name)) throw mistake(at, 'has no valid name', 'Use letters, digits, _ . and -, and then ": ".')
    const field = reservedName(name) ?? name
    if (seen.has(field)) throw mistake(at, `sets ${name} a second time`, 'Keep one of the two.')
    seen.add(field)
    const [start = 0, end = 0] = isScalar(value) && value.type === 'PLAIN' ? value.range : []
    if (yaml.slice(start, end).includes('\n')) {
      throw mistake(end, `is indented, so it would be a part of ${name}`, 'Start the line with a name.')
    }
    // YAML would take a part of such a value for a list, a tag, an anchor, an alias or a comment.
    if (!isScalar(value) || value.tag || value.anchor || (end > 0 && /^[ \t]*#/.test(yaml.slice(end)))) {
      throw mistake(at, `has more than plain text after ${name}`, "Put the value in 'quotes'. To nest, write a.b.")
    }
    const text = String(value.value ?? '')
    if (/\p{Cs}/u.test(text)) throw mistake(at, 'has half a character', 'Correct its \\u escape.')
    if (text === '' && reservedName(name)) throw mistake(at, `leaves the ${name} empty`, 'Give a value, or delete it.')
    result.setAny(name, text)
  }
  return result
}
