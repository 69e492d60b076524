// The record as a folder, with a file for each fact: KIND/FIRST THREE DIGITS OF THE KEY/KEY.ID.
//
// The files are small, and a synchronous read of one costs a tenth of an asynchronous read. So only flushes, which wait
// for the disk, are asynchronous, and long runs of reads give way to the event loop now and then.
import { randomUUID } from 'node:crypto'
import * as fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { setImmediate as giveWay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { ErafError } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { clearAbandonedLocks, type FilePath, withLock } from '@eraf/node-fs'
import pLimit from 'p-limit'
import { hasCode, invalidArgument } from '../errors.js'
import { inGroups } from '../groups.js'
import { hashKey } from './facts.js'
import { checkNames, type Fact, type Facts, ID, KEY, KIND, type RecordStore } from './store.js'

const SHARD_DIGITS = 3
const SHARDS_IN_A_TURN = 64
const FILES_IN_A_TURN = 256
/** For locks and files that are being written. Git is told to ignore it. */
const WORK = '.work'
const TEMPORARY = /^[\da-f-]{36}\.tmp$/
const ABANDONED_MS = 60 * 60_000

const fsync = promisify(fs.fsync)
/** Each flush holds a descriptor, and Node runs only four at a time anyway. */
const inTurn = pLimit(8)
const waitingFlushes = new Map<string, Promise<void>>()

/** The record in a folder. The folder is made when the first fact is written. */
export async function openFolderRecord(path: FilePath): Promise<RecordStore> {
  const folder = path instanceof URL ? fileURLToPath(path) : path
  if (typeof folder === 'string' && folder !== '') return new FolderRecord(folder)
  throw invalidArgument('The record is not the path of a folder.', "Pass one such as 'issued'.")
}

/** Whether a folder holds a record that an authority has begun. */
export const isRecordFolder = (path: string): boolean => fs.existsSync(join(path, 'authorities'))

export const isFolderStore = (store: RecordStore): boolean => store instanceof FolderRecord

class FolderRecord implements RecordStore {
  readonly location: string
  readonly #root: string
  #swept: Promise<void> | undefined

  constructor(folder: string) {
    this.location = folder
    this.#root = resolve(folder)
  }

  find(kind: string, keys: readonly string[]): Promise<Fact[]> {
    const wanted = new Set(keys)
    return this.#explained(async () => {
      for (const key of wanted) checkNames(kind, key)
      const found: Fact[][] = []
      for (const shard of new Set([...wanted].map(shardOf))) {
        if (found.push(this.#read(kind, shard, wanted)) % SHARDS_IN_A_TURN === 0) await giveWay()
      }
      return found.flat()
    })
  }

  async *scan(kind: string): AsyncIterable<Fact> {
    checkNames(kind)
    for (const [index, shard] of (await this.#folders(kind, KEY)).entries()) {
      yield* await this.#explained(async () => this.#read(kind, shard).sort((a, b) => (a.key < b.key ? -1 : 1)))
      if ((index + 1) % SHARDS_IN_A_TURN === 0) await giveWay()
    }
  }

  kinds(): Promise<string[]> {
    return this.#folders('.', KIND)
  }

  async add(facts: readonly Fact[]): Promise<void> {
    const files = facts.map((fact) => ({ path: this.#pathOf(fact), body: fact.body }))
    if (files.length === 0) return
    await this.#explained(async () => {
      const changed = new Set(files.map(({ path }) => dirname(path)))
      const work = await this.#workFolder()
      for (const group of inGroups(files, FILES_IN_A_TURN)) {
        const missing = group.filter(({ path }) => !fs.existsSync(path))
        const staged = await Promise.all(
          missing.map(({ body }) => (body === '' ? undefined : inTurn(stage, work, body))),
        )
        for (const [index, { path }] of missing.entries()) {
          for (const parent of makeFolder(dirname(path))) changed.add(parent)
          const temporary = staged[index]
          if (temporary) fs.renameSync(temporary, path)
          else fs.writeFileSync(path, '', { flag: 'a' })
        }
      }
      await Promise.all([...changed].map(flushInTurn))
    })
  }

  async remove(facts: readonly Fact[]): Promise<void> {
    const paths = facts.map((fact) => this.#pathOf(fact))
    await this.#explained(async () => {
      for (const path of paths) fs.rmSync(path, { force: true })
    })
  }

  async exclusive<T>(name: string, work: (facts: Facts) => Promise<T>): Promise<T> {
    const folder = await this.#explained(() => this.#workFolder())
    return withLock(join(folder, hashKey(name)), () => work(this))
  }

  async close(): Promise<void> {}

  #pathOf({ kind, key, id }: Fact): string {
    checkNames(kind, key, id)
    return join(this.#root, kind, shardOf(key), `${key}.${id}`)
  }

  /** Passes over what file managers leave behind, and over links, which could lead anywhere. */
  #read(kind: string, shard: string, wanted?: ReadonlySet<string>): Fact[] {
    const folder = join(this.#root, kind, shard)
    const facts: Fact[] = []
    for (const entry of entriesOf(folder)) {
      const dot = entry.name.indexOf('.')
      const [key, id] = [entry.name.slice(0, dot), entry.name.slice(dot + 1)]
      if (dot < 0 || !(wanted ? wanted.has(key) : KEY.test(key)) || !ID.test(id) || !entry.isFile()) continue
      try {
        // Git on Windows checks text out with CRLF.
        facts.push({ kind, key, id, body: fs.readFileSync(join(folder, entry.name), 'utf8').replaceAll('\r\n', '\n') })
      } catch (error) {
        // It was pruned just now.
        if (!hasCode(error, 'ENOENT')) throw error
      }
    }
    return facts
  }

  #folders(under: string, pattern: RegExp): Promise<string[]> {
    return this.#explained(async () =>
      entriesOf(join(this.#root, under))
        .filter((entry) => entry.isDirectory() && pattern.test(entry.name))
        .map(({ name }) => name),
    )
  }

  /** Made anew if it is gone, since `git clean` removes it. */
  async #workFolder(): Promise<string> {
    const work = join(this.#root, WORK)
    const ignore = join(work, '.gitignore')
    if (!fs.existsSync(ignore)) {
      const parents = makeFolder(work)
      fs.writeFileSync(ignore, '*\n')
      await Promise.all(parents.map(flushFolder))
    }
    this.#swept ??= sweep(work)
    await this.#swept
    return work
  }

  async #explained<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work()
    } catch (cause) {
      if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause)) throw cause
      const reason = `The record ${printable(this.location)} cannot be used: the system reports ${cause.code}.`
      const hint = 'Check that it is a folder, that you may read and write it, and that its disk has room.'
      throw new ErafError('record_unavailable', reason, hint, { cause })
    }
  }
}

const shardOf = (key: string): string => key.slice(0, SHARD_DIGITS)

function entriesOf(folder: string): fs.Dirent[] {
  // Not existsSync: a folder that may not be read must not pass for an empty one.
  return fs.statSync(folder, { throwIfNoEntry: false }) ? fs.readdirSync(folder, { withFileTypes: true }) : []
}

/** Returns the folders that have gained an entry. */
function makeFolder(folder: string): string[] {
  if (fs.existsSync(folder)) return []
  const parents = [...makeFolder(dirname(folder)), dirname(folder)]
  fs.mkdirSync(folder, { recursive: true })
  return parents
}

/** Writes a whole file under a temporary name, and returns that. */
async function stage(work: string, body: string): Promise<string> {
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

/** Writers that ask while a folder's flush still waits for its turn share it. One that has begun might miss their files. */
function flushInTurn(folder: string): Promise<void> {
  const flush =
    waitingFlushes.get(folder) ??
    inTurn(() => {
      waitingFlushes.delete(folder)
      return flushFolder(folder)
    })
  waitingFlushes.set(folder, flush)
  return flush
}

/** Windows and some network file systems cannot flush a folder. */
async function flushFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return
  const descriptor = fs.openSync(folder, 'r')
  try {
    await fsync(descriptor)
  } catch (error) {
    if (!hasCode(error, 'EINVAL', 'ENOTSUP')) throw error
  } finally {
    fs.closeSync(descriptor)
  }
}

/** Removes what killed writers left. */
async function sweep(work: string): Promise<void> {
  await clearAbandonedLocks(work)
  for (const { name } of entriesOf(work).filter((entry) => TEMPORARY.test(entry.name))) {
    const status = fs.statSync(join(work, name), { throwIfNoEntry: false })
    if (status && Date.now() - status.mtimeMs > ABANDONED_MS) fs.rmSync(join(work, name), { force: true })
  }
}
