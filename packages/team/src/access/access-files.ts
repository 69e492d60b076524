import { dirname, join } from 'node:path'
import { ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { FilePath } from '@eraf/node-fs'
import { registeredRecipient, toPath, toPaths } from '@eraf/node-fs/internal'
import type { Access } from './access.js'
import type { Devices, FindRecords } from './devices.js'
import { ACCESS_FILE } from './name.js'
import { findNamed, realPlace, repositoryTop, shown, statusOf } from './places.js'
import type { FindRecipient } from './service-keys.js'

/** Options of `AccessFiles`. */
export interface AccessFilesOptions {
  /** Gives the key for a `vault:` or `aws-kms:` line, when something is sealed to it. Unless set, the registered key source does. */
  recipientFor?: FindRecipient
  /** The CAs' records, which know the devices' own keys. Without any, they are the `issued` folders of the repository. */
  records?: FindRecords
}

/** Finds the access file of each container. It reads each one once, so make a new one to see changes. */
export class AccessFiles {
  readonly #recipientFor: FindRecipient | undefined
  readonly #records: FindRecords | undefined
  readonly #devices = new Map<string, Devices>()
  readonly #byFolder = new Map<string, Promise<Access | undefined>>()
  readonly #byFile = new Map<string, Promise<Access>>()

  constructor(options?: AccessFilesOptions) {
    checkOptions(options, ['recipientFor', 'records'])
    this.#records = options?.records
    this.#recipientFor = options?.recipientFor
  }

  /** The nearest access file of a container, which need not exist yet. For a link, that of the file it leads to. */
  async of(container: FilePath): Promise<Access | undefined> {
    return this.#inRealFolder(dirname(await realPlace(toPath(container))))
  }

  /** The access file of the containers in a folder. */
  async ofFolder(folder: FilePath): Promise<Access | undefined> {
    return this.#inRealFolder(await realPlace(toPath(folder)))
  }

  /** Every access file that counts for these files and folders or for anything below them. To find none is an error. */
  async under(paths: Iterable<FilePath>): Promise<Access[]> {
    const found = new Set<Access>()
    for (const given of toPaths(paths)) {
      const path = await realPlace(given)
      const status = await statusOf(path)
      if (!status) throw new ErafError('file_not_found', `There is no ${shown(path)}.`, 'Check the path.')
      const places = status.isDirectory()
        ? [path, ...(await findNamed(path, ACCESS_FILE)).map(dirname)]
        : [dirname(path)]
      for (const folder of places) {
        const access = await this.#inRealFolder(folder)
        if (access) found.add(access)
      }
    }
    if (found.size > 0) return [...found]
    throw new ErafError(
      'no_access_file',
      'There is no access file for these paths.',
      `Put everyone's public keys in ${ACCESS_FILE}. Outside a git repository, it counts only for its own folder.`,
    )
  }

  #inRealFolder(folder: string): Promise<Access | undefined> {
    return remember(this.#byFolder, folder, async () => {
      const top = (await repositoryTop(folder)) ?? folder
      for (let step = folder; ; step = dirname(step)) {
        const file = join(step, ACCESS_FILE)
        if (await statusOf(file)) return remember(this.#byFile, file, () => this.#read(file, top))
        if (step === top) return undefined
      }
    })
  }

  /** Reading keys takes far more code than looking for a file, so that is loaded only when there is one. */
  async #read(file: string, top: string): Promise<Access> {
    const { readMembers } = await import('./members.js')
    const { Access } = await import('./access.js')
    const { Devices } = await import('./devices.js')
    const devices = remember(this.#devices, top, () => new Devices(top, this.#records))
    return new Access(file, await readMembers(file, top, this.#recipientFor ?? registeredRecipient), devices)
  }
}

function remember<T>(known: Map<string, T>, key: string, make: () => T): T {
  const value = known.get(key) ?? make()
  known.set(key, value)
  return value
}
