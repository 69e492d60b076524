import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { FilePath } from '@eraf/node-fs'
import { checkOptions } from '../options.js'
import type { Access } from './access.js'
import { realPlace, repositoryTop, statusOf } from './places.js'
import type { FindRecipient } from './service-keys.js'

/** Options of `AccessFiles`. */
export interface AccessFilesOptions {
  /** Gives the key for a `vault:` or `aws-kms:` line, when something is sealed to it. Unless set, the registered key source does. */
  recipientFor?: FindRecipient
}

/** Finds the access file of each container. It reads each one once, so make a new one to see changes. */
export class AccessFiles {
  readonly #recipientFor: FindRecipient | undefined
  readonly #byFolder = new Map<string, Promise<Access | undefined>>()
  readonly #byFile = new Map<string, Promise<Access>>()

  constructor(options?: AccessFilesOptions) {
    checkOptions(options, ['recipientFor'])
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

  #inRealFolder(folder: string): Promise<Access | undefined> {
    return remember(this.#byFolder, folder, async () => {
      const top = (await repositoryTop(folder)) ?? folder
      for (let step = folder; ; step = dirname(step)) {
        const file = join(step, '.eraf-recipients')
        if (await statusOf(file)) return remember(this.#byFile, file, () => this.#read(file, top))
        if (step === top) return undefined
      }
    })
  }

  /** Reading keys takes far more code than looking for a file, so that is loaded only when there is one. */
  async #read(file: string, top: string): Promise<Access> {
    const { readMembers } = await import('./members.js')
    const { registeredRecipient } = await import('./service-keys.js')
    const { Access } = await import('./access.js')
    return new Access(file, await readMembers(file, top, this.#recipientFor ?? registeredRecipient))
  }
}

export function toPath(path: FilePath): string {
  return typeof path === 'string' && !path.startsWith('file://') ? path : fileURLToPath(path)
}

function remember<T>(known: Map<string, T>, key: string, make: () => T): T {
  const value = known.get(key) ?? make()
  known.set(key, value)
  return value
}
