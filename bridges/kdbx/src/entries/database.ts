import { type Bytes, type Container, ErafError } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import type { Entry } from '../content/entry.js'
import { References } from '../content/references.js'
import { tooLarge } from '../errors.js'
import type { AttachmentOptions } from './credentials.js'
import { entryToContainer, type Skipped } from './entry-to-container.js'
import { findEntry, type KdbxEntry, listEntries, listed } from './listing.js'

const ATTACHMENT_OPTIONS = ['attachmentPassphrase', 'onProgress']

/** An entry as a container. */
export interface ImportedEntry {
  entry: KdbxEntry
  container: Container
  /** What no field could keep. */
  skipped: Skipped[]
  /** What was kept under another name than expected, a sentence each. None shows a value. */
  warnings: string[]
}

/** An opened database. Logging it shows no secret. An entry is named by its path, its UUID or a title only it has. */
export class KdbxDatabase {
  readonly #sizeLimit: number
  #all: Entry[]
  #live: Entry[]
  #list: readonly KdbxEntry[]
  #references: References

  constructor(entries: Entry[], sizeLimit: number) {
    this.#sizeLimit = sizeLimit
    this.#all = entries
    this.#live = entries.filter((entry) => !entry.recycled)
    this.#list = Object.freeze(listEntries(this.#live))
    this.#references = new References(entries)
  }

  /** Every entry, without the recycle bin and old versions. */
  get entries(): readonly KdbxEntry[] {
    return this.#list
  }

  /** How many entries are in the recycle bin, and so not among `entries`. */
  get recycled(): number {
    return this.#all.length - this.#live.length
  }

  /** One entry as a container. Without a name, the database must have exactly one. */
  async toContainer(name?: string, options?: AttachmentOptions): Promise<ImportedEntry> {
    const settings = readOptions(options, ATTACHMENT_OPTIONS)
    return this.#convert(findEntry(this.#live, this.#list, name), settings)
  }

  /** Every entry as a container, in the order of `entries`. */
  async toContainers(options?: AttachmentOptions): Promise<ImportedEntry[]> {
    const settings = readOptions(options, ATTACHMENT_OPTIONS)
    const imported: ImportedEntry[] = []
    let size = 0
    for (const index of this.#list.keys()) {
      const next = await this.#convert(index, settings)
      imported.push(next)
      // Entries can share an attachment, and each container gets a copy.
      size += next.container.byteLength
      if (size <= this.#sizeLimit) continue
      for (const { container } of imported) container.wipe()
      throw tooLarge('its containers together pass the size limit')
    }
    return imported
  }

  /** A copy of one of an entry's attachments. */
  attachment(entryName: string, attachmentName: string): Bytes {
    const { attachments } = this.#live[findEntry(this.#live, this.#list, entryName)] as Entry
    const bytes = [...attachments].find(([name]) => listed(name) === listed(String(attachmentName)))?.[1]
    if (bytes) return new Uint8Array(bytes)
    throw new ErafError('entry_not_found', 'The entry has no such attachment.', 'Use a name from its attachments.')
  }

  /** Zeroes the attachments and forgets every entry. JavaScript cannot zero text. Containers are not affected. */
  wipe(): void {
    for (const bytes of new Set(this.#all.flatMap((entry) => [...entry.attachments.values()]))) bytes?.fill(0)
    this.#all = this.#live = []
    this.#list = []
    this.#references = new References([])
  }

  async #convert(index: number, options: AttachmentOptions): Promise<ImportedEntry> {
    const entry = this.#list[index] as KdbxEntry
    return { entry, ...(await entryToContainer(this.#live[index] as Entry, this.#references, options)) }
  }
}
