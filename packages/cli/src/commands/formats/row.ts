// What a format is. It gets all that it needs of the command line through a request, so the table can be read at start.
import type { BytesOrText, Container } from '@eraf/core'

export const IMPORT_OPTIONS = ['source-key', 'entry', 'list', 'all', 'curve', 'network'] as const
export const EXPORT_OPTIONS = [
  'target-passphrase-file',
  'target-key',
  'name',
  'namespace',
  'network',
  'chain',
  'legacy',
] as const

/** The flags that only some formats take. */
export type FormatOption = (typeof IMPORT_OPTIONS | typeof EXPORT_OPTIONS)[number]

export interface Request {
  has(option: FormatOption): boolean
  text(option: FormatOption): string | undefined
  /** The content of the file that the flag names. It must be given. */
  file(option: FormatOption): Promise<Uint8Array>
  /** The source's, or the one for the new file. It is asked for only when called. */
  passphrase(): Promise<string>
}

/** A source with several credentials. */
export interface Collection {
  names: string[]
  /** The one that `--entry` names, or the only one. */
  one(): Promise<Container>
  all(): Promise<{ fileName: string; container: Container }[]>
}

export type Reader = (source: Uint8Array, request: Request) => Promise<Container | Collection>

/** Files by name, for a folder. An `undefined` one is not part of this credential. */
export type FileSet = Map<string, { content: Uint8Array; isSecret: boolean } | undefined>

export type Writer = (containers: [Container, ...Container[]], request: Request) => Promise<BytesOrText | FileSet>

export interface Format {
  name: string
  import?: {
    /** As in "--curve does not apply to …". */
    title: string
    /** `text` is the source, decoded. A package is asked only after a cheap look says that it may apply. */
    recognises(source: Uint8Array, text: string): boolean | Promise<boolean>
    load(): Promise<Reader>
    options?: readonly FormatOption[]
    /** For a format that may be larger than any other input, and is recognised by its first bytes. */
    maxBytes?(): Promise<number>
  }
  export?: {
    load(): Promise<Writer>
    options?: readonly FormatOption[]
    takesSeveral?: true
    writesFolder?: true
  }
}
