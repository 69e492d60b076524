import { dirname, join } from 'node:path'
import type { RecordStore } from '@eraf/ca'
import { ErafError, type MaybePromise, type Recipient } from '@eraf/core'
import { readOptions } from '@eraf/core/internal'
import type { FilePath } from '@eraf/node-fs'
import { registeredRecipient, toPath, toPaths } from '@eraf/node-fs/internal'
import { Access } from './access.js'
import { ACCESS_FILE } from './name.js'
import { findNamed, repositoryTop, resolveLinks, shown, statusOf } from './paths.js'
import type { Records } from './records.js'

/** Options of `AccessFiles`. */
export interface AccessFilesOptions {
  /** Gives the key for a `vault:` or `aws-kms:` line, when it is sealed to. Unless set, the registered key source does. */
  recipientFor?: (uri: string) => MaybePromise<Recipient>
  /**
   * Gives the CAs' records, or their folders, when a file has a key that is not listed and may be a device's. Unless
   * set, they are the `issued` folders of the repository.
   */
  records?: () => MaybePromise<readonly (RecordStore | string)[] | undefined>
}

/** Finds the access file of each container. It reads each one once, so make a new one to see changes. */
export class AccessFiles {
  readonly #options: AccessFilesOptions
  readonly #byFolder = new Map<string, Promise<Access | undefined>>()
  readonly #byFile = new Map<string, Promise<Access>>()
  readonly #recordsByRepository = new Map<string, Promise<Records>>()

  constructor(options?: AccessFilesOptions) {
    this.#options = readOptions(options, ['recipientFor', 'records'])
  }

  /** The nearest access file of a container, which need not exist yet. For a link, that of the file it leads to. */
  async of(container: FilePath): Promise<Access | undefined> {
    return this.#nearest(dirname(await resolveLinks(toPath(container))))
  }

  /** The access file of the containers in a folder. */
  async ofFolder(folder: FilePath): Promise<Access | undefined> {
    return this.#nearest(await resolveLinks(toPath(folder)))
  }

  /** Every access file that applies to these files and folders or to anything below them. To find none is an error. */
  async under(paths: Iterable<FilePath>): Promise<Access[]> {
    const folders: string[] = []
    for (const path of await Promise.all(toPaths(paths).map(resolveLinks))) {
      const status = await statusOf(path)
      if (!status) throw new ErafError('file_not_found', `There is no ${shown(path)}.`, 'Check the path.')
      if (status.isDirectory()) folders.push(path, ...(await findNamed(path, ACCESS_FILE)).map(dirname))
      else folders.push(dirname(path))
    }
    const found: (Access | undefined)[] = []
    for (const folder of folders) found.push(await this.#nearest(folder))
    if (found.some(Boolean)) return [...new Set(found)].filter((access) => access !== undefined)
    const hint = `Put everyone's public keys in ${ACCESS_FILE}. Outside a git repository, it applies only to its own folder.`
    throw new ErafError('no_access_file', 'There is no access file for these paths.', hint)
  }

  #nearest(folder: string): Promise<Access | undefined> {
    return remember(this.#byFolder, folder, async () => {
      const top = (await repositoryTop(folder)) ?? folder
      for (let step = folder; ; step = dirname(step)) {
        const file = join(step, ACCESS_FILE)
        if (await statusOf(file)) return remember(this.#byFile, file, () => this.#read(file, top))
        if (step === top) return undefined
      }
    })
  }

  /** Every command that writes a file looks for an access file, so the code for keys and for CAs is loaded late. */
  async #read(file: string, top: string): Promise<Access> {
    const { recipientFor = registeredRecipient, records } = this.#options
    const members = await (await import('./members.js')).readMembers(file, top, recipientFor)
    const findRecords = async (): Promise<Records> => (await import('./records.js')).findRecords(top, await records?.())
    return new Access(file, members, () => remember(this.#recordsByRepository, top, findRecords))
  }
}

export function remember<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make()
  known.set(key, value)
  return value
}
