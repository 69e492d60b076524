// What `check` and `sync` share: how one file differs from its access file, as far as that shows without a key.
import { type Inspection, inspect, Keyring, type KeyringInput, type RecipientInfo, secretNames } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import { containerFiles, type FilePath } from '@eraf/node-fs'
import { toPaths } from '@eraf/node-fs/internal'
import type { Access, Drift } from '../access/access.js'
import { AccessFiles } from '../access/access-files.js'
import { formerNames } from '../git/former-members.js'
import { isShared } from '../labels.js'

/** Options of `checkAccess`, `syncAccess` and `listAccess`. */
export interface SurveyOptions {
  /** Unless set, a new `AccessFiles` with its defaults. */
  accessFiles?: AccessFiles
  /** Only to name those whom no access file lists. In a git repository, the history names them too. */
  keyring?: KeyringInput
}

export interface Look extends Drift {
  info: Inspection
  /** The secrets of a plain file. */
  exposed: string[]
  /** Whether a slot passed as a device's own, which only opening the file can confirm. */
  hasOwnKey: boolean
}

export const differs = ({ unlisted, repeated, missing, exposed }: Drift & { exposed: string[] }): boolean =>
  unlisted.length + repeated.length + missing.length + exposed.length > 0

export class Survey {
  readonly accessFiles: AccessFiles
  readonly #keyring: Keyring | undefined
  readonly #formerNames = new Map<Access, Promise<Map<string, string>>>()

  constructor({ accessFiles = new AccessFiles(), keyring }: SurveyOptions) {
    this.accessFiles = accessFiles
    this.#keyring = Array.isArray(keyring) ? new Keyring(keyring) : (keyring as Keyring | undefined)
  }

  /** The containers that `paths` mean. A broken access file, or none at all, stops the run before any file. */
  async files(paths: Iterable<FilePath>): Promise<string[]> {
    const given = toPaths(paths)
    await this.accessFiles.under(given)
    return containerFiles(given)
  }

  async look(file: string, bytes: Uint8Array, access: Access | undefined): Promise<Look> {
    const info = inspect(bytes, { keyring: access?.keyring })
    const exposed = info.format === 'plain' && info.container ? secretNames(info.container) : []
    if (!access || info.format === 'plain')
      return { info, exposed, unlisted: [], repeated: [], missing: [], hasOwnKey: false }
    const hasOwnKey = info.recipients.some((slot) => access.mayBeOwnKey(slot))
    const ownKeys = hasOwnKey ? await access.devices.claimedKeysOf(file, info.container) : []
    const drift = access.drift(info.recipients, ownKeys)
    return { ...drift, unlisted: await this.named(drift.unlisted, access), info, exposed, hasOwnKey }
  }

  /** Whether the repository's history shows that an access file once listed this key. */
  async wasListed({ hint }: RecipientInfo, access: Access): Promise<boolean> {
    return (await this.#history(access)).has(hint)
  }

  #history(access: Access): Promise<Map<string, string>> {
    const history = this.#formerNames.get(access) ?? formerNames(access.file)
    this.#formerNames.set(access, history)
    return history
  }

  /** The slots, with a name for each that has none and whose holder the keyring or the history knows. */
  async named(slots: RecipientInfo[], access: Access): Promise<RecipientInfo[]> {
    const nameOf = async (slot: RecipientInfo): Promise<string | undefined> => {
      const name = slot.name ?? this.#keyring?.find(slot)?.name
      if (name || isShared(slot) || !slot.hint) return name
      return (await this.#history(access)).get(slot.hint)
    }
    const names = await Promise.all(slots.map(nameOf))
    return slots.map((slot, index) => (names[index] ? { ...slot, name: printable(names[index]) } : slot))
  }
}
