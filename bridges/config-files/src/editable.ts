// A container as text for a person to edit, and that text back as a container.
import { type BytesOrText, type Container, ErafError, isValidName, reservedName } from '@eraf/core'
import { decodeText, toBytes } from '@eraf/core/utils'
import { isMap, isScalar, type Node, type Pair, type Scalar } from 'yaml'
import { MAX_LENGTH, tooLarge } from './limits.js'
import { parseYaml } from './syntax/tree.js'
import { valuesOf, writeYaml } from './write/documents.js'

const HEADER = `# Write one field on each line, as  NAME: value
# A value is text. Put it in 'quotes' if it has a # or a colon, or starts with a sign.
# Delete a line to remove its field. Comments are not kept.
`

const isEditable = ([name, value]: [string, string | Uint8Array]): boolean =>
  typeof value === 'string' && !(name === 'version' && value === '0.0.0')

/** The text fields as YAML, under a comment that explains it and names the fields that are not text. */
export function toEditable(container: Container): string {
  const values = valuesOf(container)
  const editable = values.filter(isEditable)
  const kept = values.filter(([, value]) => typeof value !== 'string').map(([name]) => name)
  const note = kept.length > 0 ? `# Kept as they are, since they are not text: ${kept.join(', ')}\n` : ''
  return HEADER + note + (editable.length > 0 ? writeYaml(editable) : '')
}

/** A copy of `container` with the text fields that `edited` has. A slip is an error that gives its line. */
export function fromEditable(edited: BytesOrText, container: Container): Container {
  if (toBytes(edited, 'The text').length > MAX_LENGTH) throw tooLarge('it has over 8 MiB')
  const yaml = decodeText(edited, { fatal: true }).replace(/\r\n?/g, '\n')
  const { documents, lineAt } = parseYaml(yaml)
  const [document, another] = documents
  const slip = (node: unknown, fault: string, hint: string): ErafError =>
    new ErafError('malformed', `Line ${lineAt((node as Node).range?.[0] ?? 0)} ${fault}.`, hint)
  if (another) throw slip(another, 'starts a second document', 'Remove the ---.')
  const contents = document?.contents
  if (contents && !isMap(contents))
    throw slip(contents, 'is not NAME: value', 'Write a colon and a space after the name.')

  const result = container.clone()
  for (const [name] of valuesOf(container).filter(isEditable)) result.deleteAny(name)
  const seen = new Set<string>()
  for (const { key, value } of (contents?.items ?? []) as Pair[]) {
    const name = isScalar(key) ? String(key.value) : ''
    if (!isValidName(name))
      throw slip(key, 'has no valid name', 'Use letters, digits, _ . and -, then a colon and a space.')
    const field = reservedName(name) ?? name
    if (seen.has(field)) throw slip(key, `sets ${name} a second time`, 'Keep one of the two.')
    seen.add(field)
    // YAML would take a part of such a value for a tag, an anchor, an alias, a list or a comment.
    if (!isScalar(value) || value.tag || value.anchor || isMisread(value, yaml)) {
      throw slip(
        key,
        `has more than plain text after ${name}`,
        "Put the value in 'quotes', and do not indent the next name.",
      )
    }
    const text = String(value.value ?? '')
    if (/\p{Cs}/u.test(text)) throw slip(key, 'has half a character', 'Correct its \\u escape.')
    if (text === '' && reservedName(name))
      throw slip(key, `leaves the ${name} empty`, 'Give it a value, or delete the line.')
    result.setAny(name, text)
  }
  return result
}

/** Whether a value without quotes ends at a `#`, or runs on into a line that was indented by mistake. */
function isMisread({ type, range }: Scalar, yaml: string): boolean {
  const [start = 0, end = 0] = range ?? []
  return type === 'PLAIN' && (yaml.slice(start, end).includes('\n') || /^[ \t]*#/.test(yaml.slice(end)))
}
