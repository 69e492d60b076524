// What an access file allows.
import type { Bytes, Change, KeyringInput, Recipient, RecipientChanges, RecipientInfo } from '@eraf/core'
import { ErafError, inspect, Keyring, type ResealOptions, reseal, type UnsealOptions, unseal } from '@eraf/core'
import { copyBytes, isErafError, pickOptions, RESEAL_OPTIONS, readOptions, UNSEAL_OPTIONS } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { isShared, labelsOf } from '../labels.js'
import { accessMismatch } from './errors.js'
import type { Member } from './members.js'
import { shown } from './paths.js'
import type { Records } from './records.js'

/** A device's own public keys, as the CA's record has them. Its file may be sealed to them without being listed. */
export interface OwnKeys {
  ownKeys?: readonly Recipient[]
}

/** How a file's slots differ from its access file. */
export interface Drift {
  /** Slots of someone who is not listed. That includes secret keys, passphrases and slots that hide their key ID. */
  unlisted: RecipientInfo[]
  /** Slots under a key ID that an earlier slot has. At most one of them is that key's. */
  repeated: RecipientInfo[]
  /** The members who have no slot. */
  missing: RecipientInfo[]
}

/** One access file, with all that it includes. Get it from `AccessFiles`. */
export class Access {
  /** Its real path. */
  readonly file: string
  readonly members: readonly Member[]
  /** The members' keys, with their names. */
  readonly keyring: Keyring
  /** @internal */
  readonly records: () => Promise<Records>

  /** @internal */
  constructor(file: string, members: readonly Member[], records: () => Promise<Records>) {
    this.file = file
    this.members = members
    this.keyring = new Keyring(members)
    this.records = records
  }

  /** Everyone who is listed, as `to` takes them. */
  get recipients(): Recipient[] {
    return this.members.map(({ key }) => key)
  }

  /** To whom a new file is sealed. `to` is used in place of the members, with a `warning` if they differ. */
  forNewFile(options?: OwnKeys & Pick<ResealOptions, 'to'> & { plain?: boolean }): {
    to: Recipient[]
    warning?: string
  } {
    const { to: named = this.recipients, plain, ownKeys = [] } = readOptions(options, ['to', 'plain', 'ownKeys'])
    if (plain) {
      const hint = 'Leave out --plain, or write to another folder.'
      throw new ErafError('plain_refused', `Files under ${shown(this.file)} are sealed.`, hint)
    }
    const to = [...named, ...without(ownKeys, named)]
    const allowed = [...this.recipients, ...ownKeys]
    if (without(to, allowed).length + without(allowed, to).length === 0) return { to }
    const warning = `These are not the recipients that ${shown(this.file)} lists, so 'eraf access check' will object.`
    return { to, warning }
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

  /**
   * As `reseal` of `@eraf/core`, with the members in the keyring. It refuses, with `access_mismatch`, to seal to someone
   * unlisted, to someone new, or to too few. Without `ownKeys`, those of the file's device are looked up in the record.
   */
  async reseal(input: Uint8Array, change: Change | undefined, options: ResealOptions & OwnKeys): Promise<Bytes> {
    const { ownKeys: given = [], onRecipients, keyring, ...rest } = readOptions(options, [...RESEAL_OPTIONS, 'ownKeys'])
    const bytes = copyBytes(input, 'The input')
    const slots = inspect(bytes, { keyring }).recipients
    const mayNeedOwnKeys = slots.some((slot) => this.mayBeOwnKey(slot)) || rest.to || rest.add?.length
    const ownKeys =
      given.length === 0 && mayNeedOwnKeys ? await this.ownKeysIn(bytes, pickOptions(rest, UNSEAL_OPTIONS)) : given
    const guarded = (changes: RecipientChanges): void => {
      this.#guard(changes, ownKeys)
      onRecipients?.(changes)
    }
    const resealing = { ...rest, keyring: this.keyringWith(ownKeys, keyring), onRecipients: guarded }
    return reseal(bytes, change, resealing).catch((error) => {
      // Someone who is not listed may be in no keyring either, which `reseal` notices first.
      if (isErafError(error, 'recipients_lost')) this.#refuseUnlisted(this.drift(slots, ownKeys).unlisted)
      throw error
    })
  }

  /** The own keys, as the record has them, of the device that this sealed container or invitation is for. */
  async ownKeysIn(input: Uint8Array, options: UnsealOptions): Promise<Recipient[]> {
    const [bytes, opening] = [copyBytes(input, 'The input'), readOptions(options, UNSEAL_OPTIONS)]
    const records = await this.records()
    if (records.isEmpty) return []
    const container = await unseal(bytes, opening)
    return records.ownKeysOf(container, opening.keys).finally(() => container.wipe())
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

  #guard({ kept, gained, lost }: RecipientChanges, ownKeys: readonly Recipient[]): void {
    const { unlisted, repeated } = this.drift([...kept, ...gained], ownKeys)
    this.#refuseUnlisted([...unlisted, ...repeated])
    const [own, file] = [new Keyring(ownKeys), shown(this.file)]
    const added = gained.filter((slot) => !own.find(slot))
    if (added.length > 0) throw accessMismatch(`Under ${file}, only a sync gives access to ${labelsOf(added)}.`)
    // Those who are lost were removed on request, so they do not count as missing.
    const { missing } = this.drift([...kept, ...gained, ...lost])
    if (missing.length > 0) throw accessMismatch(`The file is not sealed to ${labelsOf(missing)}, whom ${file} lists.`)
  }

  #refuseUnlisted(slots: readonly RecipientInfo[]): void {
    if (slots.length === 0) return
    const reason = `The file would be sealed to ${labelsOf(slots)}, whom ${shown(this.file)} does not list.`
    const hint = "A secret key or passphrase cannot be listed. Run 'eraf access sync --replace' to drop it."
    throw accessMismatch(reason, slots.some(isShared) ? hint : undefined)
  }
}

function without(keys: readonly Recipient[], others: readonly Recipient[]): Recipient[] {
  return keys.filter((key) => !others.some((other) => isSameSlot(key, other)))
}

function isSameSlot(a: Recipient, b: Recipient): boolean {
  return a === b || (a.kind === b.kind && Boolean(a.hint?.length && b.hint && equalBytes(a.hint, b.hint)))
}
