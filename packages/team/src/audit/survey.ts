// What `check` and `sync` share: how one file differs from its access file, as far as that shows without a key.
import { type Inspection, Keyring, type KeyringInput, type RecipientInfo, secretNames } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { containerFiles } from '@eraf/node-fs'
import type { Access, Drift } from '../access/access.js'
import { AccessFiles, remember } from '../access/access-files.js'
import { formerNames } from '../git/former-members.js'
import { isShared } from '../labels.js'

/** Options of `checkAccess` and `syncAccess`. */
export interface SurveyOptions {
  /** Unless set, a new `AccessFiles` with its defaults. */
  accessFiles?: AccessFiles
  /** Only to name those whom no access file lists. In a git repository, the history names them too. */
  keyring?: KeyringInput
}

/** What is wrong with one file. */
export interface Findings extends Drift {
  /** The secrets of a plain file. */
  exposed: string[]
}

export const differs = (findings: Findings): boolean => Object.values(findings).some((list) => list.length > 0)

export class Survey {
  readonly accessFiles: AccessFiles
  readonly #keyring: Keyring | undefined
  readonly #formerNames = new Map<Access, Promise<Map<string, string>>>()

  constructor({ accessFiles = new AccessFiles(), keyring }: SurveyOptions) {
    this.accessFiles = accessFiles
    this.#keyring = keyring instanceof Keyring ? keyring : keyring && new Keyring(keyring)
  }

  /** The containers that `paths` mean. A broken access file, or none at all, stops the run before any file. */
  async files(paths: string[]): Promise<string[]> {
    await this.accessFiles.under(paths)
    return containerFiles(paths)
  }

  async compare(file: string, info: Inspection, access: Access | undefined): Promise<Findings> {
    const { format, container, recipients } = info
    const exposed = format === 'plain' && container ? secretNames(container) : []
    if (!access || format === 'plain') return { exposed, unlisted: [], repeated: [], missing: [] }
    const mayBeDevice = recipients.some((slot) => access.mayBeOwnKey(slot))
    const ownKeys = mayBeDevice ? await (await access.records()).claimedKeysOf(container, file) : []
    const drift = access.drift(recipients, ownKeys)
    return { ...drift, unlisted: await this.named(drift.unlisted, access), exposed }
  }

  /** Names by key ID, of all whom the repository's history shows in an access file. */
  formerNames(access: Access): Promise<Map<string, string>> {
    return remember(this.#formerNames, access, () => formerNames(access.file))
  }

  /** The slots, with a name from the keyring or the history for each that has none. */
  named(slots: RecipientInfo[], access: Access): Promise<RecipientInfo[]> {
    const withName = async (slot: RecipientInfo): Promise<RecipientInfo> => {
      if (slot.name || isShared(slot) || !slot.hint) return slot
      const name = this.#keyring?.find(slot)?.name || (await this.formerNames(access)).get(slot.hint)
      return name ? { ...slot, name: printable(name) } : slot
    }
    return Promise.all(slots.map(withName))
  }
}
