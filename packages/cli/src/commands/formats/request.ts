// What the reader or writer of a format gets from the command line.
import type { BytesOrText, Container } from '@eraf/core'
import type { FileSet } from '@eraf/node-fs'
import type { Selection } from './selection.js'

/** The flags of `import` that only some formats take. */
export interface ReadFlags {
  format?: string | undefined
  sourceKey?: string | undefined
  entry?: string | undefined
  list?: boolean
  all?: boolean
  curve?: 'secp256k1' | 'p256' | undefined
  network?: 'n3' | 'legacy' | undefined
}

/** The flags of `export` that only some formats take. */
export interface WriteFlags {
  targetPassphraseFile?: string | undefined
  targetKey?: string | undefined
  name?: string | undefined
  namespace?: string | undefined
  network?: 'n3' | 'legacy' | undefined
  chain?: 'beatoz' | 'rigo' | undefined
  legacy?: boolean
}

/** The source's passphrase, or the one for the new file. It is asked for only when this is called. */
type Asking = { passphrase(): Promise<string> }
export type ReadRequest = ReadFlags & Asking & { fileName: string }
export type WriteRequest = WriteFlags & Asking & Selection

/** A source with several credentials. */
export interface Collection {
  names: string[]
  /** The one that `--entry` names, or the only one. */
  one(): Promise<Container>
  all(): Promise<{ fileName: string; container: Container; isWhole: boolean }[]>
}

export type Reader = (source: Uint8Array, request: ReadRequest) => Promise<Container | Collection>
export type Writer = (container: Container, request: WriteRequest) => Promise<BytesOrText>
export type WriterOfSeveral = (containers: Map<string, Container>, request: WriteRequest) => Promise<BytesOrText>
export type FolderWriter = (container: Container) => Promise<FileSet>
