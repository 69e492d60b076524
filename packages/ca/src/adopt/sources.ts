// Reads the files and folders that `adopt` is given. It writes nothing, so a bad file leaves the record as it was.
import { readdir, realpath, stat } from 'node:fs/promises'
import { basename, join, resolve } from 'node:path'
import { ErafError } from '@eraf/core'
import { about, invalidArgument } from '@eraf/core/internal'
import { decodeText, printable } from '@eraf/core/utils'
import { type PartKind, readParts, wipeParts } from '@eraf/keys/parts'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, parseCertificates } from '@eraf/x509'
import { MAX_LIST_FILE_LENGTH } from '@eraf/x509/internal'
import { certificateIn, type OpenContainer } from '../container-files.js'
import { type ListInFile, listsIn } from '../lists/list-file.js'
import { isRecordFolder } from '../record/folder.js'
import { type IndexRow, readIndex, readListNumber } from './openssl-index.js'
import { writtenAt } from './released-record.js'

const INDEX = /^index(?:\.txt|\.db)?$/i
const INDEX_START = /^[VRE]\t\d{12}/
const READ_IN_A_FOLDER = /\.(?:eraf|pem|crt|cer|cert|der|p7b|crl)$|^crlnumber$/i
/** Where easy-rsa and OpenSSL keep keys and requests. */
const SKIPPED_FOLDER = /^(?:private|reqs)(?:_by_serial)?$|^node_modules$/

export interface FoundCertificate {
  certificate: Certificate
  /** The files that hold it. */
  paths: string[]
  isInContainer: boolean
}

export interface FoundList extends ListInFile {
  /** Whether the file holds nothing but lists. */
  isAlone: boolean
}

/** The certificates, lists and indexes in the sources, of any CA. */
export class Sources {
  readonly lists: FoundList[] = []
  readonly indexes: { path: string; rows: IndexRow[] }[] = []
  /** The highest number in a file `crlnumber`. */
  listNumber = 0n
  readonly #certificates = new Map<string, FoundCertificate>()
  readonly #visited = new Set<string>()
  readonly #named: string[]
  readonly #open: OpenContainer

  /** A record that is found inside a folder is refused, unless it is one of the `named` paths. */
  constructor(named: string[], open: OpenContainer = refuseSealed) {
    this.#named = named.map((path) => resolve(path))
    this.#open = open
  }

  /** Oldest first, as far as their files tell. One that is in a container counts as newer than one that is not. */
  certificates(): FoundCertificate[] {
    return [...this.#certificates.values()]
      .map((found) => ({ ...found, at: found.paths.reduce((at, path) => Math.min(at, writtenAt(path)), Infinity) }))
      .sort((a, b) => Number(a.isInContainer) - Number(b.isInContainer) || a.at - b.at)
  }

  /** A file, or a folder with all that is below it. Of a record's folder, only the files directly in it. */
  async add(path: string): Promise<void> {
    if (isRecordFolder(path) && !this.#named.includes(resolve(path))) {
      throw invalidArgument(`${printable(path)} is a record.`, 'To move it here, name it as a source of its own.')
    }
    if (await isFolder(path)) return this.addFolder(path, { recursive: !isRecordFolder(path) })
    if (await this.#addFile(path)) return
    const reason = `${printable(path)} holds no certificate, no revocation list and no index.`
    throw new ErafError('invalid_certificate', reason, 'Leave it out.')
  }

  async addFolder(folder: string, { recursive }: { recursive: boolean }): Promise<void> {
    // Symbolic links may form a cycle.
    const visit = `${recursive} ${await realpath(folder)}`
    if (this.#visited.has(visit)) return
    this.#visited.add(visit)
    const entries = await readdir(folder, { withFileTypes: true }).catch((cause) => {
      const reason = `The folder ${printable(folder)} cannot be read (${cause.code}).`
      throw new ErafError('file_error', reason, 'Check that you may read it.', { cause })
    })
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const path = join(folder, entry.name)
      if (entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(path)))) {
        if (recursive && !SKIPPED_FOLDER.test(entry.name)) await this.add(path)
      } else if (READ_IN_A_FOLDER.test(entry.name) || INDEX.test(entry.name)) await this.#addFile(path)
    }
  }

  /** Returns whether the file held anything to adopt. */
  async #addFile(path: string): Promise<boolean> {
    const bytes = await readFileBytes(path, { maxBytes: MAX_LIST_FILE_LENGTH })
    return about(path, () => this.#addContent(path, bytes)).finally(() => bytes.fill(0))
  }

  async #addContent(path: string, bytes: Uint8Array): Promise<boolean> {
    if (INDEX.test(basename(path)) || INDEX_START.test(decodeText(bytes.subarray(0, 14)))) {
      this.indexes.push({ path, rows: readIndex(bytes) })
      return true
    }
    if (basename(path) === 'crlnumber') {
      const number = readListNumber(bytes)
      if (number > this.listNumber) this.listNumber = number
      return true
    }
    // Only `listsIn` can read a list with git's conflict markers.
    const kinds = /\.crl$/i.test(path) ? new Set<PartKind>(['crl']) : kindsIn(bytes)
    if (kinds.has('container') || /\.eraf$/i.test(path)) {
      const held = await certificateIn(bytes, this.#open)
      if (held) this.#keep(held, path).isInContainer = true
      return held !== undefined
    }
    if (kinds.has('crl')) this.lists.push(...listsIn(bytes).map((list) => ({ path, list, isAlone: kinds.size === 1 })))
    // A file that was emptied or overwritten must fail to parse, and not be skipped.
    const hasCertificates = kinds.has('certificate') || kinds.size === 0
    for (const each of hasCertificates ? parseCertificates(bytes) : []) this.#keep(each, path)
    return hasCertificates || kinds.has('crl')
  }

  #keep(certificate: Certificate, path: string): FoundCertificate {
    const found = this.#certificates.get(certificate.sha256) ?? { certificate, paths: [], isInContainer: false }
    this.#certificates.set(certificate.sha256, found)
    found.paths.push(path)
    return found
  }
}

const isFolder = async (path: string): Promise<boolean> =>
  (await stat(path).catch(() => undefined))?.isDirectory() ?? false

function refuseSealed(): never {
  throw new ErafError('sealed', 'The certificate is sealed, and there is no key.', 'Give one that opens the file.')
}

function kindsIn(bytes: Uint8Array): Set<PartKind> {
  const parts = readParts(bytes)
  wipeParts(parts)
  return new Set(parts.map(({ kind }) => kind))
}
