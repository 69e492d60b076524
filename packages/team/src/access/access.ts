// What an access file allows.
import {
  type Bytes,
  type Change,
  ErafError,
  inspect,
  Keyring,
  type KeyringInput,
  type Recipient,
  type RecipientChanges,
  type RecipientInfo,
  type ResealOptions,
  reseal,
  type UnsealOptions,
  unseal,
} from '@eraf/core'
import { RESEAL_OPTIONS } from '@eraf/core/internal'
import { checkOptions, equalBytes, toBytes } from '@eraf/core/utils'
import { copyOptions } from '@eraf/node-fs/internal'
import { hasCode } from '../errors.js'
import { isShared, labelsOf } from '../labels.js'
import type { Devices } from './devices.js'
import type { Member } from './members.js'
import { shown } from './places.js'

/** The public keys that are a device's own, as the CA's record says. A file may be sealed to them unlisted. */
export interface OwnKeys {
  ownKeys?: readonly Recipient[]
}

/** How a file's slots differ from its access file. */
export interface Drift {
  /** Slots of someone who is not listed, also those of secret keys and passphrases and those that hide their key ID. */
  unlisted: RecipientInfo[]
  /** Slots under a key ID that an earlier slot has. At most one of them is that key's. */
  repeated: RecipientInfo[]
  /** The slots that members lack. */
  missing: RecipientInfo[]
}

const RUN_SYNC = "Run 'eraf access sync --dry-run' to see who would gain and lose access, then 'eraf access sync'."

/** One access file, with all that it includes. Get it from `AccessFiles`. */
export class Access {
  /** Its real path. */
  readonly file: string
  readonly members: readonly Member[]
  /** The members' keys, with their names. */
  readonly keyring: Keyring
  /** @internal */
  readonly devices: Devices

  /** @internal */
  constructor(file: string, members: readonly Member[], devices: Devices) {
    this.devices = devices
    this.file = file
    this.members = members
    this.keyring = new Keyring(members)
  }

  /** Everyone who is listed, as `to` takes them. */
  get recipients(): Recipient[] {
    return this.members.map(({ key }) => key)
  }

  /** To whom a new file is sealed. `to` counts in place of the members, with a `warning` if they differ. */
  forNewFile(options?: OwnKeys & { to?: readonly Recipient[]; plain?: boolean }): {
    to: Recipient[]
    warning?: string
  } {
    checkOptions(options, ['to', 'plain', 'ownKeys'])
    const { to, plain, ownKeys = [] } = options ?? {}
    if (plain) {
      throw new ErafError(
        'plain_refused',
        `Files under ${shown(this.file)} are sealed.`,
        'Leave out --plain, or write to another folder.',
      )
    }
    const chosen = [...(to ?? this.recipients)]
    chosen.push(...ownKeys.filter((key) => !chosen.some((other) => isSameSlot(key, other))))
    const allowed = [...this.recipients, ...ownKeys]
    const isAmong = (list: Recipient[]) => (key: Recipient) => list.some((other) => isSameSlot(key, other))
    if (chosen.every(isAmong(allowed)) && allowed.every(isAmong(chosen))) return { to: chosen }
    const warning = `These are not the recipients that ${shown(this.file)} lists, so 'eraf access check' will object.`
    return { to: chosen, warning }
  }

  /** Compares slots, as `inspect` shows them, with the members. */
  drift(slots: readonly RecipientInfo[], ownKeys: readonly Recipient[] = []): Drift {
    const known = this.keyringWith(ownKeys)
    const listed = slots.filter((slot) => known.find(slot))
    const ids = listed.map(({ hint }) => hint)
    return {
      unlisted: slots.filter((slot) => !known.find(slot)),
      repeated: listed.filter(({ hint }, index) => ids.indexOf(hint) < index),
      missing: this.members.filter(({ id }) => !ids.includes(id)).map(({ info }) => info),
    }
  }

  /** Refuses, with `access_mismatch`, to seal an existing file to someone unlisted, to someone new, or to too few. */
  guard(
    { kept, gained, lost }: Pick<RecipientChanges, 'kept' | 'gained' | 'lost'>,
    ownKeys: readonly Recipient[] = [],
  ): void {
    const { unlisted, repeated } = this.drift([...kept, ...gained], ownKeys)
    this.#refuseUnlisted([...unlisted, ...repeated])
    const own = new Keyring(ownKeys)
    const added = gained.filter((slot) => !own.find(slot))
    if (added.length > 0) throw mismatch(`Under ${shown(this.file)}, only a sync gives access to ${labelsOf(added)}.`)
    // Someone who is dropped now was dropped on request.
    const { missing } = this.drift([...kept, ...gained, ...lost])
    if (missing.length === 0) return
    throw mismatch(`The file is not sealed to ${labelsOf(missing)}, whom ${shown(this.file)} lists.`)
  }

  /**
   * As `reseal` of `@eraf/core`, with the members in the keyring, and under `guard`. Without `ownKeys`, those of the
   * device whose certificate the file holds are looked up in the record.
   */
  async reseal(input: Uint8Array, change: Change | undefined, options: ResealOptions & OwnKeys): Promise<Bytes> {
    checkOptions(options, [...RESEAL_OPTIONS, 'ownKeys'])
    const { ownKeys: given = [], onRecipients, keyring, ...rest } = copyOptions(options)
    const bytes = new Uint8Array(toBytes(input, 'The input'))
    const { keys, context, registry, passphraseLimit, to, add } = rest
    const slots = inspect(bytes, { keyring }).recipients
    const mayBeDevice =
      given.length === 0 && (slots.some((slot) => this.mayBeOwnKey(slot)) || Boolean(to ?? add?.length))
    const ownKeys = mayBeDevice ? await this.ownKeysIn(bytes, { keys, context, registry, passphraseLimit }) : given
    const guarded = (changes: RecipientChanges): void => {
      this.guard(changes, ownKeys)
      onRecipients?.(changes)
    }
    try {
      return await reseal(bytes, change, {
        ...rest,
        keyring: this.keyringWith(ownKeys, keyring),
        onRecipients: guarded,
      })
    } catch (error) {
      // Whoever is not listed may be in no keyring either, which `reseal` notices first.
      if (hasCode(error, 'recipients_lost')) this.#refuseUnlisted(this.drift(slots, ownKeys).unlisted)
      throw error
    }
  }

  /** The own keys, as the record has them, of the device whose sealed container or invitation this is. */
  async ownKeysIn(input: Uint8Array, options: UnsealOptions): Promise<Recipient[]> {
    const [bytes, opening] = [new Uint8Array(toBytes(input, 'The input')), copyOptions(options)]
    if (!(await this.devices.hasRecord())) return []
    const container = await unseal(bytes, opening)
    return this.devices.ownKeysOf(container, opening.keys).finally(() => container.wipe())
  }

  /** @internal Whether the slot is for a public key that is not listed. */
  mayBeOwnKey(slot: RecipientInfo): boolean {
    return !isShared(slot) && slot.hint !== '' && !this.keyring.find(slot)
  }

  /** @internal */
  keyringWith(ownKeys: readonly Recipient[], others?: KeyringInput): Keyring {
    if (!others) return new Keyring(ownKeys, this.keyring)
    return new Keyring([...this.members, ...ownKeys], others instanceof Keyring ? others : new Keyring(others))
  }

  #refuseUnlisted(slots: readonly RecipientInfo[]): void {
    if (slots.length === 0) return
    const reason = `The file would be sealed to ${labelsOf(slots)}, whom ${shown(this.file)} does not list.`
    if (!slots.some(isShared)) throw mismatch(reason)
    const hint = "A secret key or passphrase cannot be listed. Run 'eraf access sync --replace' to drop it."
    throw new ErafError('access_mismatch', reason, hint)
  }
}

const mismatch = (reason: string): ErafError => new ErafError('access_mismatch', reason, RUN_SYNC)

function isSameSlot(a: Recipient, b: Recipient): boolean {
  return a === b || (a.kind === b.kind && Boolean(a.hint?.length && b.hint && equalBytes(a.hint, b.hint)))
}
