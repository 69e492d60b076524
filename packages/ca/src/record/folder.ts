// The record as a folder, with a file for each fact: KIND/FIRST THREE DIGITS OF THE KEY/KEY.ID.
//
// The files are small, and a synchronous read of one costs a tenth of an asynchronous read. So only flushes, which wait
// for the disk, are asynchronous, and long runs of reads yield to the event loop now and then.
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { setImmediate as yieldToEventLoop } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { printable } from '@eraf/core/utils'
import { clearAbandonedLocks, type FilePath, withLock } from '@eraf/node-fs'
import pLimit from 'p-limit'
import { inBatches } from '../collections.js'
import { shortHash } from './ids.js'
import type { Fact, Facts, RecordStore } from './store.js'

const KIND = /^[a-z]{1,32}$/
const KEY = /^[\da-f]{3,64}$/
const ID = /^[a-z\d][a-z\d.-]{0,149}$/
const TEMPORARY = /^[\da-f-]{36}\.tmp$/
const ABANDONED_MS = 60 * 60_000
const SHARDS_IN_A_BATCH = 64
const FILES_IN_A_BATCH = 256

const fsync = promisify(fs.fsync)
/** Each flush holds a descriptor, and Node runs only four at a time anyway. */
const limitFlushes = pLimit(8)

/** The record in a folder. The folder is made when the first fact is written. */
export async function openFolderRecord(path: FilePath): Promise<RecordStore> {
  const folder = path instanceof URL ? fileURLToPath(path) : path
  if (typeof folder === 'string' && folder !== '') return new FolderRecord(folder)
  throw invalidArgument('The record is not the path of a folder.', "Pass one such as 'issued'.")
}

/** Whether a folder holds a record that a CA has begun. */
export const isRecordFolder = (path: string): boolean => fs.existsSync(join(path, 'authorities'))

export class FolderRecord implements RecordStore {
  readonly location: string
  readonly #root: string
  #cleaned: Promise<void> | undefined

  constructor(folder: string) {
    this.location = folder
    this.#root = resolve(folder)
  }

  async find(kind: string, keys: readonly string[]): Promise<Fact[]> {
    const wanted = new Set(keys)
    for (const key of wanted) checkNames(kind, key)
    const found: Fact[] = []
    for (const shards of inBatches([...new Set(keys.map(shardOf))], SHARDS_IN_A_BATCH)) {
      for (const fact of await this.#read(kind, shards, (key) => wanted.has(key))) found.push(fact)
    }
    return found
  }

  async *scan(kind: string): AsyncIterable<Fact> {
    checkNames(kind)
    for (const shards of inBatches(await this.#subfolders(kind, KEY), SHARDS_IN_A_BATCH)) {
      yield* (await this.#read(kind, shards, (key) => KEY.test(key))).sort((a, b) => (a.key < b.key ? -1 : 1))
    }
  }

  kinds(): Promise<string[]> {
    return this.#subfolders('.', KIND)
  }

  async add(facts: readonly Fact[]): Promise<void> {
    const files = facts.map((fact) => ({ path: this.#pathOf(fact), body: fact.body }))
    if (files.length === 0) return
    const work = await this.#workFolder()
    await this.#withCodedErrors(async () => {
      const changedFolders = new Set(files.map(({ path }) => dirname(path)))
      for (const batch of inBatches(files, FILES_IN_A_BATCH)) {
        const missing = batch.filter(({ path }) => !fs.existsSync(path))
        const staged = await Promise.all(missing.map(({ body }) => body && limitFlushes(writeTemporary, work, body)))
        for (const [index, { path }] of missing.entries()) {
          for (const parent of makeFolder(dirname(path))) changedFolders.add(parent)
          if (staged[index]) fs.renameSync(staged[index], path)
          else fs.writeFileSync(path, '', { flag: 'a' })
        }
      }
      await Promise.all([...changedFolders].map((folder) => limitFlushes(flushFolder, folder)))
    })
  }

  async remove(facts: readonly Fact[]): Promise<void> {
    await this.#withCodedErrors(() => {
      for (const path of facts.map((fact) => this.#pathOf(fact))) fs.rmSync(path, { force: true })
    })
  }

  async exclusive<T>(name: string, work: (facts: Facts) => Promise<T>): Promise<T> {
    return withLock(join(await this.#workFolder(), shortHash(name)), () => work(this))
  }

  async close(): Promise<void> {}

  #pathOf({ kind, key, id }: Fact): string {
    checkNames(kind, key, id)
    return join(this.#root, kind, shardOf(key), `${key}.${id}`)
  }

  async #read(kind: string, shards: string[], isWanted: (key: string) => boolean): Promise<Fact[]> {
    if (shards.length === SHARDS_IN_A_BATCH) await yieldToEventLoop()
    return this.#withCodedErrors(() => shards.flatMap((shard) => readShard(this.#root, kind, shard, isWanted)))
  }

  async #subfolders(parent: string, pattern: RegExp): Promise<string[]> {
    const entries = await this.#withCodedErrors(() => listFolder(join(this.#root, parent)))
    return entries.filter((entry) => entry.isDirectory() && pattern.test(entry.name)).map(({ name }) => name)
  }

  /** For locks and temporary files. Git ignores it, so `git clean` may remove it at any time. */
  #workFolder(): Promise<string> {
    const work = join(this.#root, '.work')
    return this.#withCodedErrors(async () => {
      if (!fs.existsSync(join(work, '.gitignore'))) {
        const parents = makeFolder(work)
        fs.writeFileSync(join(work, '.gitignore'), '*\n')
        await Promise.all(parents.map(flushFolder))
      }
      this.#cleaned ??= removeAbandoned(work)
      await this.#cleaned
      return work
    })
  }

  async #withCodedErrors<T>(work: () => T | Promise<T>): Promise<T> {
    try {
      return await work()
    } catch (cause) {
      if (!systemCode(cause)) throw cause
      const reason = `The record ${printable(this.location)} cannot be used: the system reports ${systemCode(cause)}.`
      const hint = 'Check that it is a folder, that you may read and write it, and that its disk has room.'
      throw new ErafError('record_unavailable', reason, hint, { cause })
    }
  }
}

const shardOf = (key: string): string => key.slice(0, 3)

const systemCode = (error: unknown): unknown =>
  error instanceof Error && 'syscall' in error && 'code' in error && error.code

/** The names become a path, and they can come from another record. */
function checkNames(kind: string, key = '000', id = '0'): void {
  if (KIND.test(kind) && KEY.test(key) && ID.test(id)) return
  throw invalidArgument('The kind, key or ID of a fact is not valid.', 'See the type Fact for what each may hold.')
}

/** Skips files that are not facts, and symbolic links, which could lead anywhere. */
function readShard(root: string, kind: string, shard: string, isWanted: (key: string) => boolean): Fact[] {
  const folder = join(root, kind, shard)
  return listFolder(folder).flatMap((entry) => {
    const dot = entry.name.indexOf('.')
    const [key, id] = [entry.name.slice(0, dot), entry.name.slice(dot + 1)]
    if (dot < 0 || !isWanted(key) || !ID.test(id) || !entry.isFile()) return []
    try {
      // Git on Windows checks text out with CRLF.
      return { kind, key, id, body: fs.readFileSync(join(folder, entry.name), 'utf8').replaceAll('\r\n', '\n') }
    } catch (error) {
      // It was pruned just now.
      if (systemCode(error) === 'ENOENT') return []
      throw error
    }
  })
}

function listFolder(folder: string): fs.Dirent[] {
  // Not existsSync: a folder that may not be read must not look like an empty one.
  return fs.statSync(folder, { throwIfNoEntry: false }) ? fs.readdirSync(folder, { withFileTypes: true }) : []
}

/** Returns the folders that have gained an entry, and so need a flush. */
function makeFolder(folder: string): string[] {
  if (fs.existsSync(folder)) return []
  const parents = [...makeFolder(dirname(folder)), dirname(folder)]
  fs.mkdirSync(folder, { recursive: true })
  return parents
}

/** Writes and flushes a file under a temporary name, and returns its path. */
async function writeTemporary(work: string, body: string): Promise<string> {
  const path = join(work, `${randomUUID()}.tmp`)
  const descriptor = fs.openSync(path, 'wx')
  try {
    fs.writeFileSync(descriptor, body)
    await fsync(descriptor)
    return path
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Windows and some network file systems cannot flush a folder. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return
  const descriptor = fs.openSync(folder, 'r')
  try {
    await fsync(descriptor)
  } catch (error) {
    if (systemCode(error) !== 'EINVAL' && systemCode(error) !== 'ENOTSUP') throw error
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Removes the locks and temporary files of writers that were killed. */
async function removeAbandoned(work: string): Promise<void> {
  await clearAbandonedLocks(work)
  for (const { name } of listFolder(work).filter((entry) => TEMPORARY.test(entry.name))) {
    const status = fs.statSync(join(work, name), { throwIfNoEntry: false })
    if (status && Date.now() - status.mtimeMs > ABANDONED_MS) fs.rmSync(join(work, name), { force: true })
  }
}
