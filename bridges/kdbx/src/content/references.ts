// KeePass's field references, `{REF:P@I:uuid}`, and the placeholders for an entry's own fields, such as `{USERNAME}`.
import { tooLarge } from '../errors.js'
import { MAX_XML_LENGTH } from '../limits.js'
import type { Entry } from './entry.js'
import { hasPlaceholder, partOfUrl } from './placeholders.js'

const REFERENCE = /\{(?:REF:([^{}]*)|S:([^{}]*)|(TITLE|USERNAME|PASSWORD|URL|NOTES)|URL:(\w+)|(UUID))\}/gi
const NAMES: Record<string, string> = { T: 'Title', U: 'UserName', P: 'Password', A: 'URL', N: 'Notes' }
const MAX_DEPTH = 32
const MAX_FIELD_LENGTH = 65_535

/** Whether KeePass would show other text than this. */
export const hasReference = (text: string): boolean => text.search(REFERENCE) >= 0 || hasPlaceholder(text)

/** Resolves each string once, however many others refer to it. */
export class References {
  readonly #entries: Entry[]
  readonly #indexes = new Map<string, Map<string, Entry | undefined>>()
  readonly #resolved = new Map<Entry, Map<string, string | undefined>>()
  #room = MAX_XML_LENGTH

  constructor(entries: Entry[]) {
    this.#entries = entries
  }

  /** The string's text, or `undefined` if a reference has no single target, is circular, or yields too much. */
  resolve(entry: Entry, name: string, depth = 0): string | undefined {
    const known = this.#resolved.get(entry) ?? new Map<string, string | undefined>()
    if (known.has(name) || depth > MAX_DEPTH) return known.get(name)
    // Marked as unresolved meanwhile, so that a cycle ends here.
    this.#resolved.set(entry, known.set(name, undefined))
    const text = entry.strings.get(name) ?? ''
    const resolved = hasReference(text) ? this.#expand(entry, text, depth + 1) : text
    known.set(name, resolved)
    return resolved
  }

  #expand(entry: Entry, text: string, depth: number): string | undefined {
    let result = ''
    let copied = 0
    for (const match of text.matchAll(REFERENCE)) {
      const value = this.#follow(entry, match, depth)
      if (value === undefined || result.length + value.length > MAX_FIELD_LENGTH) return undefined
      result += text.slice(copied, match.index) + value
      copied = match.index + match[0].length
    }
    this.#room -= result.length
    if (this.#room < 0) throw tooLarge('its references expand to over 64 MiB')
    return result + text.slice(copied)
  }

  #follow(entry: Entry, match: RegExpMatchArray, depth: number): string | undefined {
    const [written, reference, custom, own, urlPart, uuid] = match
    if (urlPart || uuid) {
      return urlPart
        ? (partOfUrl(this.resolve(entry, 'URL', depth) ?? '', urlPart) ?? written)
        : entry.uuid.toUpperCase()
    }
    // As in KeePass, this is plain text if the entry has no such string.
    if (custom !== undefined) return entry.strings.has(custom) ? this.resolve(entry, custom, depth) : written
    const ownName = Object.values(NAMES).find((name) => name.toUpperCase() === own?.toUpperCase())
    if (ownName) return this.resolve(entry, ownName, depth)
    const [, wanted = '', searchIn = '', value = ''] = /^([TUPANI])@([TUPANI]):(.+)$/is.exec(reference ?? '') ?? []
    const target = value ? this.#index(searchIn.toUpperCase()).get(value.toLowerCase()) : undefined
    const name = NAMES[wanted.toUpperCase()]
    return target && (name ? this.resolve(target, name, depth) : target.uuid.toUpperCase())
  }

  /** Entries by one of their fields. A value that two of them share finds neither. */
  #index(code: string): Map<string, Entry | undefined> {
    const existing = this.#indexes.get(code)
    if (existing) return existing
    const index = new Map<string, Entry | undefined>()
    const name = NAMES[code]
    for (const entry of this.#entries) {
      if (name && entry.recycled) continue
      const value = name ? (entry.strings.get(name) ?? '').toLowerCase() : entry.uuid
      index.set(value, index.has(value) ? undefined : entry)
    }
    this.#indexes.set(code, index)
    return index
  }
}
