import { type BytesOrText, Container, ErafError, FIELDS, type Field } from '@eraf/core'
import {
  alreadyHas,
  attachmentName,
  type Entry,
  MADE_UP_TITLE_NAME,
  stringName,
  VERSION_NAME,
} from '../content/entry.js'
import { hasPlaceholder } from '../content/placeholders.js'
import type { References } from '../content/references.js'
import { type AttachmentOptions, addCredentials, looksLikeCredential } from './credentials.js'
import { listed } from './listing.js'

/** Something in an entry that is not in its container. */
export interface Skipped {
  /** With `placeholder`, the field was imported, and what is missing is the text that the placeholder stands for. */
  kind: 'field' | 'attachment' | 'placeholder'
  /** Safe to print. */
  name: string
  /** One sentence. */
  reason: string
}

const NO_FIELD = 'A container has no field for it.'
/** Custom strings that mean the same to anyone, by their letters in lower case. */
const COMMON_NAMES = new Map<string, Field>([
  ['email', 'email'],
  ['token', 'token'],
  ['serialnumber', 'serialNumber'],
])

/** Makes a change, and returns why it was refused, if it was. */
function refusalOf(change: () => unknown): string | undefined {
  try {
    change()
    return undefined
  } catch (error) {
    if (error instanceof ErafError) return error.reason
    throw error
  }
}

export async function entryToContainer(
  entry: Entry,
  references: References,
  options: AttachmentOptions,
): Promise<{ container: Container; skipped: Skipped[] }> {
  const container = new Container()
  const skipped: Skipped[] = []
  const report = (kind: Skipped['kind'], name: string, reason: string | undefined) => {
    if (reason) skipped.push({ kind, name: listed(name), reason })
  }
  const set = (field: Field, value: BytesOrText): string | undefined =>
    container.has(field) ? alreadyHas(field) : refusalOf(() => container.set(field, value))
  const setString = (field: Field, name: string): string | undefined => {
    const text = references.resolve(entry, name)
    if (text === undefined) return 'It holds a reference that cannot be resolved.'
    const refusal = set(field, text)
    if (!refusal && hasPlaceholder(text)) report('placeholder', name, 'It cannot be resolved, and is kept as written.')
    return refusal
  }

  // Whatever finds its field is taken out of these, and the rest is reported.
  const strings = new Map([...entry.strings].filter(([, text]) => text !== ''))
  const attachments = new Map(entry.attachments)

  if (strings.get('Title') === strings.get(MADE_UP_TITLE_NAME)) strings.delete('Title')
  strings.delete(MADE_UP_TITLE_NAME)
  const version = strings.get(VERSION_NAME)
  if (version)
    report(
      'field',
      VERSION_NAME,
      refusalOf(() => container.setVersion(version)),
    )
  strings.delete(VERSION_NAME)

  for (const field of FIELDS) {
    if (strings.delete(stringName(field))) report('field', stringName(field), setString(field, stringName(field)))
    for (const name of [attachmentName(field, 'pem'), attachmentName(field, 'bin')]) {
      const bytes = attachments.get(name)
      if (bytes && attachments.delete(name)) report('attachment', name, set(field, bytes))
    }
  }
  for (const name of strings.keys()) {
    const field = COMMON_NAMES.get(name.replace(/[-_ ]/g, '').toLowerCase())
    report('field', name, field ? setString(field, name) : NO_FIELD)
  }
  if (entry.hasTags) report('field', 'Tags', NO_FIELD)

  const credentials = new Map<string, Uint8Array>()
  for (const [name, bytes] of attachments) {
    if (bytes && looksLikeCredential(name, bytes)) credentials.set(name, bytes)
    else report('attachment', name, bytes ? NO_FIELD : 'Its content is missing from the database.')
  }
  if (credentials.size > 0) {
    await addCredentials(container, credentials, options, (name, reason) => report('attachment', name, reason))
  }
  return { container, skipped }
}
