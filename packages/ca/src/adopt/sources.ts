// Reads the files and folders that `adopt` is given. It writes nothing, so a bad file leaves the record as it was.
import { readdir, realpath, stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { type Container, ErafError, inspect } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { type PartKind, readParts, wipeParts } from '@eraf/keys/parts'
import { readFileBytes } from '@eraf/node-fs'
import { type Certificate, certificate, MAX_LIST_FILE_LENGTH, parseCertificates, type RevocationList } from '@eraf/x509'
import { writtenAt } from '../files/released-record.js'
import { listsIn } from '../lists/list-file.js'
import { isRecordFolder } from '../record/folder.js'
import { type IndexRow, readIndex, readListNumber } from './openssl-index.js'

/** Opens a sealed container whose certificate is hidden. The result is wiped after use. */
export type OpenContainer = (bytes: Uint8Array, path: string) => Promise<Container>

const INDEX = /^index(?:\.txt|\.db)?$/i
const WORTH_READING = /\.(?:eraf|pem|crt|cer|cert|der|p7b|crl)$|^crlnumber$/i
/** Where easy-rsa and OpenSSL keep keys and requests. */
const NOT_FOR_US = /^(?:private|reqs)(?:_by_serial)?$|^node_modules$/

/** All that the sources hold, of whichever CA. */
export class Sources {
  /** By SHA-256. */
  readonly certificates = new Map<string, Certificate>()
  /** Each certificate's file, by SHA-256. */
  readonly files = new Map<string, string>()
  /** `isAlone` if the file holds nothing but lists. */
  readonly lists: { path: string; list: RevocationList; isAlone: boolean }[] = []
  readonly indexes: { path: string; rows: IndexRow[] }[] = []
  readonly listNumbers: bigint[] = []
  /** For each folder, the keys of the CAs whose certificates lie directly in it. */
  readonly authoritiesIn = new Map<string, string[]>()
  /** The folders that hold a record, which is not read here. */
  readonly recordFolders: string[] = []
  /** By SHA-256: the certificates that a container holds, and the date of each one's oldest file. */
  readonly #inUse = new Set<string>()
  readonly #writtenAt = new Map<string, number>()
  readonly #visited = new Set<string>()
  readonly #open: OpenContainer | undefined

  constructor(open: OpenContainer | undefined) {
    this.#open = open
  }

  /** Oldest first, as far as their files tell: one that a container holds counts as newer than one that none does. */
  inOrder(certificates: Certificate[]): Certificate[] {
    const inUse = ({ sha256 }: Certificate): number => Number(this.#inUse.has(sha256))
    const at = ({ sha256 }: Certificate): number => this.#writtenAt.get(sha256) ?? 0
    return certificates.toSorted((a, b) => inUse(a) - inUse(b) || at(a) - at(b))
  }

  /** A file, or a folder with all that is below it. Of a record's folder, only the files that lie directly in it. */
  async add(path: string): Promise<void> {
    if (isRecordFolder(path)) this.recordFolders.push(path)
    if ((await stat(path).catch(() => undefined))?.isDirectory()) return this.addFolder(path, !isRecordFolder(path))
    if (await this.#addFile(path)) return
    const reason = `${printable(path)} holds no certificate, no revocation list and no index.`
    throw new ErafError('invalid_certificate', reason, 'Leave it out.')
  }

  /** The certificate of a container that is no source, if it can be read. */
  async peek(path: string): Promise<Certificate | undefined> {
    const apart = new Sources(this.#open)
    await apart.#addFile(path).catch(ifRefused(false))
    return [...apart.certificates.values()][0]
  }

  async addFolder(folder: string, goesDeeper: boolean): Promise<void> {
    // Links may lead in a circle.
    const visit = `${goesDeeper} ${await realpath(folder)}`
    if (this.#visited.has(visit)) return
    this.#visited.add(visit)
    const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
      const reason = `The folder ${printable(folder)} cannot be read (${error.code}).`
      throw new ErafError('file_error', reason, 'Check that you may read it.', { cause: error })
    })
    for (const entry of entries.filter(({ name }) => !name.startsWith('.'))) {
      const path = join(folder, entry.name)
      const isFolder = (entry.isSymbolicLink() ? await stat(path).catch(() => entry) : entry).isDirectory()
      if (!isFolder && (WORTH_READING.test(entry.name) || INDEX.test(entry.name))) await this.#addFile(path)
      else if (isFolder && goesDeeper && !NOT_FOR_US.test(entry.name)) await this.add(path)
    }
  }

  /** Returns whether the file held anything to adopt. */
  async #addFile(path: string): Promise<boolean> {
    const bytes = await readFileBytes(path, { maxBytes: MAX_LIST_FILE_LENGTH })
    const name = basename(path)
    try {
      if (INDEX.test(name) || /^[VRE]\t\d{12}/.test(String.fromCharCode(...bytes.subarray(0, 14)))) {
        this.indexes.push({ path, rows: readIndex(bytes) })
      } else if (name === 'crlnumber') this.listNumbers.push(readListNumber(bytes))
      else return await this.#addContent(path, bytes)
      return true
    } catch (error) {
      if (!(error instanceof ErafError)) throw error
      throw new ErafError(error.code, `${printable(path)}: ${error.reason}`, error.hint, { cause: error })
    } finally {
      bytes.fill(0)
    }
  }

  async #addContent(path: string, bytes: Uint8Array): Promise<boolean> {
    // Git's conflict markers make a list unreadable to all but `listsIn`.
    const kinds = /\.crl$/i.test(path) ? new Set<PartKind>(['crl']) : kindsIn(bytes)
    if (kinds.has('container') || /\.eraf$/i.test(path)) return this.#addContainer(path, bytes)
    if (kinds.has('crl')) {
      for (const list of listsIn(bytes)) this.lists.push({ path, list, isAlone: kinds.size === 1 })
    }
    // A file that was emptied or overwritten must not pass for one that never held a certificate.
    const hasCertificates = kinds.has('certificate') || kinds.size === 0
    if (hasCertificates) this.#keep(path, parseCertificates(bytes))
    return hasCertificates || kinds.has('crl')
  }

  async #addContainer(path: string, bytes: Uint8Array): Promise<boolean> {
    const { container: shown, format } = inspect(bytes)
    const mustOpen = format === 'sealed' && !shown?.has('certificate')
    if (mustOpen && !this.#open) {
      throw new ErafError('sealed', 'The certificate is sealed, and there is no key.', 'Give one that opens the file.')
    }
    const container = mustOpen ? await this.#open?.(bytes, path) : shown
    try {
      if (!container?.has('certificate')) return false
      const held = certificate(container)
      this.#keep(path, [held])
      this.#inUse.add(held.sha256)
      return true
    } finally {
      container?.wipe()
    }
  }

  #keep(path: string, certificates: Certificate[]): void {
    const at = writtenAt(path)
    for (const each of certificates) {
      this.#writtenAt.set(each.sha256, Math.min(at, this.#writtenAt.get(each.sha256) ?? at))
      this.certificates.set(each.sha256, each)
      this.files.set(each.sha256, path)
      if (!each.isAuthority) continue
      this.authoritiesIn.set(dirname(path), [...(this.authoritiesIn.get(dirname(path)) ?? []), each.keyFingerprint])
    }
  }
}

function kindsIn(bytes: Uint8Array): Set<PartKind> {
  const parts = readParts(bytes)
  wipeParts(parts)
  return new Set(parts.map(({ kind }) => kind))
}
