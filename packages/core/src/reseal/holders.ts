// Whose key is behind each slot of a sealed container, as far as the given keys and a keyring can tell.
import { type BytesOrText, equalBytes } from '../bytes.js'
import type { Container } from '../container/container.js'
import { checkOptions } from '../options.js'
import { keyIdOf, type RecipientInfo } from '../recipients/describe.js'
import { describeNamed, type Keyring, type KeyringInput, toKeyring } from '../recipients/keyring.js'
import type { Identity, Recipient } from '../recipients/recipients.js'
import { namesKey, tryKeys, type Unlocked, withFileKey } from '../sealed/find-file-key.js'
import type { Slot } from '../sealed/sealed-layout.js'
import { openBody, startOpening, UNSEAL_OPTIONS, type UnsealOptions } from '../sealed/unseal.js'

/** A slot of an opened container. */
export interface Holder {
  info: RecipientInfo
  /** The one of `keys` that opens it. */
  key: Identity | undefined
  /** What to seal to so that the same key gets a slot again. It comes from `key` or from the keyring. */
  recipient: Recipient | undefined
}

/** As `unseal`, and tells whose each slot is. For tools that compare or combine containers. */
export async function unsealWithHolders(
  input: BytesOrText,
  options: UnsealOptions & { keyring?: KeyringInput },
): Promise<{ container: Container; holders: Holder[] }> {
  checkOptions(options, [...UNSEAL_OPTIONS, 'keyring'])
  const opening = startOpening(input, options)
  const keyring = toKeyring(options.keyring)
  return withFileKey(opening, async (unlocked) => {
    const holders = await findHolders(unlocked, keyring, false)
    return { container: await openBody(unlocked), holders }
  })
}

/** One for each slot, in order. With `bestEffort`, a key that throws counts as one that does not fit. */
export async function findHolders(
  unlocked: Unlocked,
  keyring: Keyring | undefined,
  bestEffort: boolean,
): Promise<Holder[]> {
  const { sealed, keys } = unlocked.opening
  const holders: Holder[] = []
  for (const slot of sealed.slots) {
    const key = slot === unlocked.slot ? unlocked.key : await keyThatOpens(unlocked, keys, slot, bestEffort)
    const info = describeNamed(slot, keyring)
    // If one of our keys has the slot's ID and cannot open it, the ID is forged, so the keyring is not asked.
    const isForged = !key && keys.some((other) => other.kind === slot.kind && keyIdOf(other) === info.hint)
    const known = isForged ? undefined : keyring?.find(info)?.key
    holders.push({ info, key, recipient: (key && (await recipientOf(key, slot))) ?? known })
  }
  return holders
}

/** Whether the slot, which `key` opens if there is one, belongs to `other`. False if there is no way to tell. */
export async function belongsTo(
  unlocked: Unlocked,
  slot: Slot,
  key: Identity | undefined,
  other: Recipient,
): Promise<boolean> {
  if (other.kind !== slot.kind) return false
  const [id, otherId] = [(key && keyIdOf(key)) || keyIdOf(slot), keyIdOf(other)]
  if (id && otherId) return id === otherId
  if (key) return opensFor(key, other)
  return 'decapsulate' in other && Boolean(await keyThatOpens(unlocked, [other as Recipient & Identity], slot, true))
}

async function keyThatOpens(
  { opening, fileKey }: Unlocked,
  keys: readonly Identity[],
  slot: Slot,
  bestEffort: boolean,
): Promise<Identity | undefined> {
  // The container is open already, so a remote key is recognised by its ID, as in a keyring, and costs no call.
  const remote = keys.find((key) => key.remote && namesKey(slot, key))
  if (remote) return remote
  const attempt = tryKeys(opening, keys, [slot])
  const found = await (bestEffort ? attempt.catch(() => undefined) : attempt)
  // A slot that gives another file key cannot open this content, so its holder is not a recipient.
  const fits = found && equalBytes(found.fileKey, fileKey)
  found?.fileKey.fill(0)
  return fits ? found.key : undefined
}

/** A recipient for the slot that `key` opened. It makes a new secret: the old sealer may have kept the old one. */
async function recipientOf(key: Identity, slot: Slot): Promise<Recipient | undefined> {
  const recipient = key.recipientFor ? await key.recipientFor(slot.params) : (key as Partial<Recipient>)
  return recipient.encapsulate && { ...withoutCheckNew(recipient as Recipient), kind: slot.kind, hint: slot.hint }
}

/** For a recipient that has a slot already, or has passed its `checkNew`. */
export function withoutCheckNew(recipient: Recipient): Recipient {
  const { kind, hint, fingerprint, freshSecrets, cost } = recipient
  return { kind, hint, fingerprint, freshSecrets, cost, encapsulate: () => recipient.encapsulate() }
}

/** Whether `key` opens what is sealed to `recipient`. It tests a new slot, so a passphrase is stretched only once. */
async function opensFor(key: Identity, recipient: Recipient): Promise<boolean> {
  if (Object.is(key, recipient)) return true
  const { secret, params } = await recipient.encapsulate()
  const found = await key.decapsulate(params)
  const isSame = Boolean(found && equalBytes(found, secret))
  if (recipient.freshSecrets) secret.fill(0)
  if (key.freshSecrets) found?.fill(0)
  return isSame
}
