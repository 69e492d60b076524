// Replaces several files in one step. Each name is a link through `..data` into a folder that holds one version, so
// one rename changes them all. Kubernetes lays out a mounted Secret the same way, so programs already expect it.

import type { Stats } from 'node:fs'
import {
  constants,
  type FileHandle,
  mkdir,
  open,
  readdir,
  readFile,
  readlink,
  rename,
  rm,
  stat,
  symlink,
} from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { BytesOrText } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkOptions, equalBytes, printable, randomBytes, toBytes, toHex } from '@eraf/core/utils'
import { type FilePath, toPath } from './disk/paths.js'
import { isWindows } from './disk/platform.js'
import { syncFolder } from './disk/sync-folder.js'
import { explained, ignoring, refusal } from './errors.js'

/**
 * Files by name. A new one has mode 0600 if it `isSecret`, and else 0644. A name without a file is one that an earlier
 * set may have had, and is removed.
 */
export type FileSet = ReadonlyMap<string, { content: BytesOrText; isSecret: boolean } | undefined>

/** Options of `saveFileSet`. */
export interface FileSetOptions {
  /** Told, in a sentence, of what could not be done as usual. Unless set, these become process warnings. */
  onWarning?: (warning: string) => void
}

const CURRENT = '..data'
const VERSION = /^\.\.eraf-[\da-f]{16}$/
/** A version that nothing leads to is left by a run that was killed, or is being written by another just now. */
const ABANDONED_AFTER_MS = 60_000

/**
 * Writes files that belong together, such as a key and its certificate, so that no reader sees a mix of old and new.
 * Returns false, and writes nothing, if the folder has just these contents already.
 */
export async function saveFileSet(folder: FilePath, files: FileSet, options?: FileSetOptions): Promise<boolean> {
  checkOptions(options, ['onWarning'])
  const { onWarning = (warning: string) => process.emitWarning(warning) } = options ?? {}
  const path = toPath(folder)
  const copy = copyOf(files)
  try {
    const set = new SetFolder(path)
    const isChanged = await explained('write', path, set.replace(copy))
    for (const warning of set.warnings) onWarning(printable(warning))
    return isChanged
  } finally {
    for (const file of copy.values()) file?.content.fill(0)
  }
}

function copyOf(files: FileSet): Map<string, { content: Uint8Array; isSecret: boolean } | undefined> {
  if (!(files instanceof Map)) throw invalidArgument('The files are not a Map.', 'Pass a Map from names to files.')
  return new Map(
    Array.from(files as FileSet, ([name, file]) => {
      if (typeof name !== 'string' || name !== basename(name) || /^(\.?$|\.\.)/.test(name)) {
        throw invalidArgument('A name in the set is not a plain file name.', 'Use names such as key.pem.')
      }
      if (!file) return [name, undefined]
      const content = new Uint8Array(toBytes(file.content, 'The content'))
      return [name, { content, isSecret: file.isSecret !== false }]
    }),
  )
}

const newName = (): string => `..eraf-${toHex(randomBytes(8))}`

class SetFolder {
  readonly #path: string
  readonly warnings = new Set<string>()

  constructor(path: string) {
    this.#path = path
  }

  async replace(files: FileSet): Promise<boolean> {
    await mkdir(this.#path, { recursive: true, mode: 0o700 })
    const current = await this.#targetOf(CURRENT)
    if (current !== undefined && !VERSION.test(current)) {
      throw refusal('write', this.#path, ['file_exists', 'another program keeps that folder', 'Name another folder.'])
    }
    const isChanged = !(await this.#holds(files))
    if (isChanged && (await this.#canLink())) await this.#replaceTogether(files)
    else if (isChanged) await this.#replaceInTurn(files)
    for (const name of await readdir(this.#path)) {
      const isStale = VERSION.test(name) ? await this.#isAbandoned(name) : await this.#leadsNowhere(name)
      if (isStale) await this.#remove(name)
    }
    for (const [name, file] of files) {
      if (file || !(await this.#statusOf(name))) continue
      this.warnings.add(`${this.#at(name)} is not from this container, and was left as it is.`)
    }
    return isChanged
  }

  async #holds(files: FileSet): Promise<boolean> {
    const inVersion = (await readdir(this.#at(CURRENT)).catch(ignoring('ENOENT'))) ?? []
    if (inVersion.some((name) => !files.get(name))) return false
    for (const [name, file] of files) {
      if (!file) continue
      const old = await readFile(this.#at(name)).catch(ignoring('ENOENT', 'EACCES'))
      const isSame = old && equalBytes(old, toBytes(file.content, 'The content'))
      old?.fill(0)
      if (!isSame) return false
    }
    return true
  }

  /** Windows cannot rename over a link to a folder, and some file systems have no links. */
  async #canLink(): Promise<boolean> {
    if (isWindows()) return false
    const trial = newName()
    const made = await symlink(CURRENT, this.#at(trial)).then(() => true, ignoring('EPERM', 'ENOTSUP', 'ENOSYS'))
    await this.#remove(trial)
    return made === true
  }

  async #replaceTogether(files: FileSet): Promise<void> {
    const unlinked: string[] = []
    for (const [name, file] of files) if (file && !(await this.#isLinked(name))) unlinked.push(name)
    const next = await this.#writeVersion(files)
    try {
      // Plain files first become links to copies of themselves, so that they too change with the one rename.
      if ((await this.#present(unlinked)).length > 0) {
        await this.#switchTo(await this.#writeVersion(await this.#read([...files.keys()])))
      }
      for (const name of unlinked) await this.#link(name, join(CURRENT, name))
      await this.#switchTo(next)
    } finally {
      if ((await this.#targetOf(CURRENT)) !== next) await this.#remove(next)
    }
  }

  async #replaceInTurn(files: FileSet): Promise<void> {
    const names = [...files.keys()].filter((name) => files.get(name))
    if ((await this.#present(names)).length > 0) {
      this.warnings.add('The files were replaced one after another, as links cannot be used here. Reload only now.')
    }
    const version = await this.#writeVersion(files)
    try {
      for (const name of names) await rename(this.#at(version, name), this.#at(name))
    } finally {
      await this.#remove(version)
    }
  }

  /** Returns the name of a new folder with these files, all on disk. */
  async #writeVersion(files: FileSet): Promise<string> {
    const version = newName()
    await mkdir(this.#at(version), 0o700)
    try {
      for (const [name, file] of files) {
        if (!file) continue
        await withOpen(this.#at(version, name), 'wx', async (handle) => {
          if (!isWindows()) await this.#setAccess(handle, name, file.isSecret)
          await handle.writeFile(toBytes(file.content, 'The content'))
          await handle.sync()
        })
      }
      if (isWindows()) return version
      // Each file guards itself, and the folder above guards them all.
      await withOpen(this.#at(version), constants.O_DIRECTORY | constants.O_NOFOLLOW, async (handle) => {
        await handle.chmod(0o755)
        await handle.sync()
      })
      return version
    } catch (error) {
      await this.#remove(version)
      throw error
    }
  }

  /** A daemon that gives up root must still read its key: a file keeps its owner and mode, or gets the folder's owner. */
  async #setAccess(handle: FileHandle, name: string, isSecret: boolean): Promise<void> {
    const old = await this.#statusOf(name)
    const { uid, gid } = old ?? (await stat(this.#path))
    let mode = old ? old.mode & 0o666 : isSecret ? 0o600 : 0o644
    const isKept = await handle.chown(uid, gid).then(() => true, ignoring('EPERM', 'EINVAL', 'ENOTSUP'))
    if (!isKept && isSecret) {
      // The old group's rights must not pass to another group.
      if ((await handle.stat()).gid !== gid) mode &= 0o600
      if (old) this.warnings.add(`${this.#at(name)} could not keep its owner and group, and is now yours.`)
    }
    await handle.chmod(mode)
  }

  async #switchTo(version: string): Promise<void> {
    const previous = await this.#targetOf(CURRENT)
    await this.#link(CURRENT, version)
    await syncFolder(this.#path)
    if (previous && VERSION.test(previous)) await this.#remove(previous)
  }

  async #link(name: string, target: string): Promise<void> {
    const temporary = newName()
    await symlink(target, this.#at(temporary))
    await rename(this.#at(temporary), this.#at(name)).finally(() => this.#remove(temporary))
  }

  async #read(names: string[]): Promise<FileSet> {
    const files = new Map<string, { content: Uint8Array; isSecret: boolean }>()
    for (const name of await this.#present(names)) {
      files.set(name, { content: await readFile(this.#at(name)), isSecret: true })
    }
    return files
  }

  async #present(names: string[]): Promise<string[]> {
    const statuses = await Promise.all(names.map((name) => this.#statusOf(name)))
    return names.filter((_, index) => statuses[index])
  }

  async #isAbandoned(version: string): Promise<boolean> {
    const age = Date.now() - ((await this.#statusOf(version))?.mtimeMs ?? Date.now())
    return age > ABANDONED_AFTER_MS && version !== (await this.#targetOf(CURRENT))
  }

  async #leadsNowhere(name: string): Promise<boolean> {
    return (await this.#isLinked(name)) && !(await this.#statusOf(name))
  }

  async #isLinked(name: string): Promise<boolean> {
    return (await this.#targetOf(name)) === join(CURRENT, name)
  }

  #targetOf(name: string): Promise<string | undefined> {
    return readlink(this.#at(name)).catch(ignoring('ENOENT', 'EINVAL'))
  }

  #statusOf(name: string): Promise<Stats | undefined> {
    return stat(this.#at(name)).catch(ignoring('ENOENT'))
  }

  #remove(name: string): Promise<void> {
    return rm(this.#at(name), { recursive: true, force: true })
  }

  #at(...names: string[]): string {
    return join(this.#path, ...names)
  }
}

async function withOpen(
  path: string,
  flags: number | string,
  use: (handle: FileHandle) => Promise<void>,
): Promise<void> {
  const handle = await open(path, flags, 0o600)
  await use(handle).finally(() => handle.close())
}
