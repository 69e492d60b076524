import { type BytesOrText, Container, FIELDS, type Field } from '@eraf/core'
import { isErafError, toFieldName } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import {
  alreadyHas,
  attachmentName,
  commonField,
  type Entry,
  MADE_UP_TITLE_NAME,
  NAMED_PREFIX,
  stringName,
  VERSION_NAME,
} from '../content/entry.js'
import { hasPlaceholder } from '../content/placeholders.js'
import type { References } from '../content/references.js'
import type { AttachmentOptions } from './credentials.js'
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

const EXTENSION = /\.(pem|crt|cer|der|key|p7b|p8|p12|pfx|jwk|ppk)$/i
const PEM_START = /-----BEGIN [A-Z0-9 ]{0,20}(CERTIFICATE|PRIVATE KEY|PKCS7)-----/

/** By its name, or by the start of PEM or of a long DER sequence. `@eraf/x509` then decides whether it is one. */
function looksLikeCredential(name: string, bytes: Uint8Array): boolean {
  const isDer = bytes[0] === 0x30 && (bytes[1] === 0x81 || bytes[1] === 0x82)
  return isDer || EXTENSION.test(name) || PEM_START.test(decodeText(bytes.subarray(0, 16_384)))
}

/** Makes a change, and returns why it was refused, if it was. */
function refusalOf(change: () => unknown): string | undefined {
  try {
    change()
    return undefined
  } catch (error) {
    if (isErafError(error)) return error.reason
    throw error
  }
}

export async function entryToContainer(
  entry: Entry,
  references: References,
  options: AttachmentOptions,
): Promise<{ container: Container; skipped: Skipped[]; warnings: string[] }> {
  const container = new Container()
  const skipped: Skipped[] = []
  const warnings = entry.oldVersions > 0 ? [`Old versions were not imported. It has ${entry.oldVersions}.`] : []
  const skip = (kind: Skipped['kind'], name: string, reason: string) =>
    skipped.push({ kind, name: listed(name), reason })

  /** `why` says why it is in none of the twelve fields, where that would be expected. */
  function keepNamed(kind: 'field' | 'attachment', name: string, value: BytesOrText, why?: string): void {
    const stem = toFieldName(name.slice(0, 255))
    let field = stem
    for (let number = 2; container.named.has(field); number++) field = `${stem.slice(0, 240)}.${number}`
    const refusal = refusalOf(() => container.named.set(field, value))
    if (refusal) skip(kind, name, refusal)
    else if (why || field !== name)
      warnings.push(`${listed(name)} was kept as the named field ${field}.${why ? ` ${why}` : ''}`)
  }

  function keep(kind: 'field' | 'attachment', name: string, value: BytesOrText, field: Field | undefined): void {
    const why = field && (container.has(field) ? alreadyHas(field) : refusalOf(() => container.set(field, value)))
    if (!field || why) keepNamed(kind, name, value, why)
  }

  function keepString(name: string, field: Field | undefined): void {
    const text = references.resolve(entry, name)
    if (text === undefined && field) return void skip('field', name, 'It holds a reference that cannot be resolved.')
    keep('field', name, text ?? (entry.strings.get(name) as string), field)
    if (text === undefined || hasPlaceholder(text))
      skip('placeholder', name, 'It cannot be resolved, and is kept as written.')
  }

  // What toKdbx wrote is restored first, and removed from these two maps.
  const strings = new Map([...entry.strings].filter(([, text]) => text !== ''))
  const attachments = new Map(entry.attachments)
  if (strings.get('Title') === strings.get(MADE_UP_TITLE_NAME)) strings.delete('Title')
  strings.delete(MADE_UP_TITLE_NAME)
  const version = strings.get(VERSION_NAME)
  if (version && !refusalOf(() => container.setVersion(version))) strings.delete(VERSION_NAME)
  for (const field of FIELDS) {
    if (strings.delete(stringName(field))) keepString(stringName(field), field)
    for (const name of [attachmentName(field, 'pem'), attachmentName(field, 'bin')]) {
      const bytes = attachments.get(name)
      if (bytes && attachments.delete(name)) keep('attachment', name, bytes, field)
    }
  }
  for (const [name, bytes] of attachments) {
    if (bytes && name.startsWith(NAMED_PREFIX) && attachments.delete(name))
      keepNamed('attachment', name.slice(NAMED_PREFIX.length), bytes)
  }

  for (const name of strings.keys()) keepString(name, commonField(name))
  if (entry.tags) keepNamed('field', 'Tags', entry.tags)
  const credentials = new Map<string, Uint8Array>()
  for (const [name, bytes] of attachments) {
    if (!bytes) skip('attachment', name, 'Its content is missing from the database.')
    else if (looksLikeCredential(name, bytes)) credentials.set(name, bytes)
    else keepNamed('attachment', name, bytes)
  }
  // @eraf/x509 is loaded only for an entry that needs it.
  const leftOver =
    credentials.size > 0 ? await (await import('./credentials.js')).addCredentials(container, credentials, options) : []
  for (const [name, why] of leftOver) keepNamed('attachment', name, credentials.get(name) as Uint8Array, why)
  return { container, skipped, warnings }
}
