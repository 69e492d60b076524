// Who is behind each slot of a sealed container, as far as the given keys and a keyring can tell.

import { type BytesOrText, equalBytes } from '../bytes.js'
import type { Container } from '../container/container.js'
import { checkOptions } from '../options.js'
import { type Keyring, type KeyringInput, keyIdOf, toKeyring } from '../recipients/keyring.js'
import type { Identity, Recipient } from '../recipients/recipients.js'
import { findFileKey, namesKey, type Opening, tryKeys, type Unwrapped } from '../sealed/find-file-key.js'
import { describeRecipient, type RecipientInfo } from '../sealed/inspect.js'
import type { Slot } from '../sealed/sealed-layout.js'
import { openBody, startOpening, UNSEAL_OPTIONS, type UnsealOptions } from '../sealed/unseal.js'
import { dearmor } from '../text/armor.js'

/** A slot of an opened container. */
export interface Holder {
  info: RecipientInfo
  /** The one of `keys` that opens it. */
  key: Identity | undefined
  /** What gives the same holder a slot again, from that key or from the keyring. */
  recipient: Recipient | undefined
}

/** As `unseal`, and tells who is behind each slot. For tools that compare or combine containers. */
export async function unsealWithHolders(
  input: BytesOrText,
  options: UnsealOptions & { keyring?: KeyringInput },
): Promise<{ container: Container; holders: Holder[] }> {
  checkOptions(options, [...UNSEAL_OPTIONS, 'keyring'])
  const opening = startOpening(dearmor(input), options)
  const keyring = toKeyring(options.keyring)
  const first = await findFileKey(opening)
  try {
    const holders = await new Slots(opening, first).holders(keyring)
    return { container: await openBody(opening, first.fileKey), holders }
  } finally {
    first.fileKey.fill(0)
  }
}

/** The slots of a container whose file key is known. */
export class Slots {
  readonly #opening: Opening
  readonly #first: Unwrapped

  constructor(opening: Opening, first: Unwrapped) {
    this.#opening = opening
    this.#first = first
  }

  /** One for each slot, in order. With `bestEffort`, a key that cannot answer counts as one that does not fit. */
  async holders(keyring: Keyring | undefined, bestEffort = false): Promise<Holder[]> {
    const { sealed, keys } = this.#opening
    const holders: Holder[] = []
    for (const slot of sealed.slots) {
      const key = slot === this.#first.slot ? this.#first.key : await this.#openedBy(keys, slot, bestEffort)
      const info = describeRecipient(slot, keyring)
      // If a slot has the ID of one of our keys and that key cannot open it, the ID is forged, so the keyring is not asked.
      const isMislabelled = !key && keys.some((other) => other.kind === slot.kind && keyIdOf(other) === info.hint)
      const known = isMislabelled ? undefined : keyring?.find(info)?.key
      holders.push({ info, key, recipient: (key && (await recipientOf(key, slot))) ?? known })
    }
    return holders
  }

  /** Whether slot `index`, which `key` opens if there is one, is the slot of `other`. False if nothing can tell. */
  async belongsTo(other: Recipient, index: number, key: Identity | undefined): Promise<boolean> {
    const slot = this.#opening.sealed.slots[index] as Slot
    if (other.kind !== slot.kind) return false
    const [id, otherId] = [(key && keyIdOf(key)) || keyIdOf(slot), keyIdOf(other)]
    if (id && otherId) return id === otherId
    if (key) return opensFor(key, other)
    return 'decapsulate' in other && (await this.#openedBy([other as Recipient & Identity], slot, true)) !== undefined
  }

  async #openedBy(keys: readonly Identity[], slot: Slot, bestEffort: boolean): Promise<Identity | undefined> {
    // The container is open already, so a remote key is known by its ID, as in a keyring, and costs no call.
    const remote = keys.find((key) => key.remote && namesKey(slot, key))
    if (remote) return remote
    const attempt = tryKeys({ ...this.#opening, keys }, [slot])
    const unwrapped = await (bestEffort ? attempt.catch(() => undefined) : attempt)
    // A slot that gives another file key cannot open this content, so its holder is no recipient.
    const fits = unwrapped && equalBytes(unwrapped.fileKey, this.#first.fileKey)
    unwrapped?.fileKey.fill(0)
    return fits ? unwrapped.key : undefined
  }
}

/** A recipient for the slot that `key` opened. It makes a new secret: the old sealer may have kept the old one. */
async function recipientOf(key: Identity, slot: Slot): Promise<Recipient | undefined> {
  const recipient = key.recipientFor ? await key.recipientFor(slot.params) : (key as Partial<Recipient>)
  return recipient.encapsulate && { ...asPresent(recipient as Recipient), kind: slot.kind, hint: slot.hint }
}

/** The same recipient without its `checkNew`, for one that has a slot already. */
export function asPresent(recipient: Recipient): Recipient {
  const { kind, hint, fingerprint, freshSecrets, cost } = recipient
  return { kind, hint, fingerprint, freshSecrets, cost, encapsulate: () => recipient.encapsulate() }
}

/**
 * Whether `key` opens what is sealed to `recipient`. A fresh slot is tested, so a passphrase is stretched only once.
 */
async function opensFor(key: Identity, recipient: Recipient): Promise<boolean> {
  if (Object.is(key, recipient)) return true
  const { secret, params } = await recipient.encapsulate()
  const found = await key.decapsulate(params)
  const isSame = Boolean(found && equalBytes(found, secret))
  if (recipient.freshSecrets) secret.fill(0)
  if (key.freshSecrets) found?.fill(0)
  return isSame
}
