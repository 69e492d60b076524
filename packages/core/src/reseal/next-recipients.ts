// To whom `reseal` seals, and who gains or loses by it.
import { ErafError, invalidArgument } from '../errors.js'
import { keyIdOf, listRecipients, type RecipientInfo } from '../recipients/describe.js'
import { describeNamed, Keyring, type KeyringInput, toKeyring } from '../recipients/keyring.js'
import type { Recipient } from '../recipients/recipients.js'
import type { Unlocked } from '../sealed/find-file-key.js'
import { isRecipient } from '../sealed/seal.js'
import { belongsTo, findHolders, type Holder, withoutCheckNew } from './holders.js'

/** How the recipients of a container change. Without any of these, `keys` must open every slot. */
export interface RecipientOptions {
  /** All recipients from now on. To leave a present one out, see `replace`. */
  to?: readonly Recipient[]
  /**
   * Whom `to` may leave out: nobody, anybody, or with `'own'` only those that `keys` open. The default is `'own'` if
   * the content is not changed, as when a key is rotated, and otherwise nobody.
   */
  replace?: boolean | 'own'
  /** Public keys, to keep the recipients whose private keys are not in `keys`. */
  keyring?: KeyringInput
  /** Recipients in addition to the present ones. One that is there already gets no second slot. */
  add?: readonly Recipient[]
  /** Recipients to leave out: keys, or the `hint` that `inspect` shows, or the `type` of slots that have none. */
  remove?: readonly (Recipient | string)[]
}

/** Who can open a container after `reseal`, compared with before. */
export interface RecipientChanges {
  kept: RecipientInfo[]
  gained: RecipientInfo[]
  /** Includes slots that cannot be identified, such as one with a hidden key ID that `keys` do not open. */
  lost: RecipientInfo[]
  /** Whether a lost slot is one that `keys` open. */
  lostOwnKey: boolean
  /** The items of `remove` that have no slot and are not in the keyring, and so may be mistyped. */
  unmatched: (Recipient | string)[]
}

/** The options, checked and with their defaults. */
type Request = Required<Omit<RecipientOptions, 'to'>> & { to?: readonly Recipient[]; keyring: Keyring }

export function readRequest(options: RecipientOptions, keepsContent: boolean): Request {
  const { to, keyring, add = [], remove = [], replace = keepsContent && 'own' } = options
  if (![true, false, 'own'].includes(replace)) {
    throw invalidArgument('`replace` is not valid.', "Use true, false or 'own'.")
  }
  if (![to ?? [], add].every((list) => Array.isArray(list) && list.every(isRecipient))) {
    throw invalidArgument('`to` or `add` is not a list of recipients.', 'Pass an array of keys or passphrases.')
  }
  if (!Array.isArray(remove) || !remove.every((item) => (typeof item === 'string' ? item : isRecipient(item)))) {
    throw invalidArgument('`remove` is not a list of recipients.', 'Pass keys, or key IDs in hex.')
  }
  if (to && add.length + remove.length > 0) {
    throw invalidArgument('`add` and `remove` do not go with `to`.', 'Use one or the other.')
  }
  if (add.some((key) => remove.some((other) => other === key || (idOf(key) && idOf(key) === idOf(other))))) {
    throw invalidArgument('One key is both added and removed.', 'Keep one of the two.')
  }
  // The added keys join the keyring, so that the same call can be repeated on its result.
  return { to, add, remove, replace, keyring: new Keyring(add.filter(keyIdOf), toKeyring(keyring)) }
}

/** `isSame` says whether the slots would be the same as before, with the same hints and costs. */
export async function nextRecipients(
  unlocked: Unlocked,
  { to, add, remove, replace, keyring }: Request,
): Promise<{ to: Recipient[]; changes: RecipientChanges; isSame: boolean }> {
  const holders = await findHolders(unlocked, keyring, to !== undefined)
  const kept = new Set(to ? [] : holders)
  const gained: Recipient[] = []
  let isRelabelled = false
  for (const recipient of to ?? add) {
    const present = await holdersOf(unlocked, holders, recipient)
    if (present.length === 0) {
      recipient.checkNew?.()
      gained.push(recipient)
    }
    for (const holder of present) {
      kept.add(holder)
      if (to) isRelabelled ||= JSON.stringify(holder.info) !== JSON.stringify(describeNamed(recipient, keyring))
      else holder.recipient ??= withoutCheckNew(recipient)
    }
  }
  const unmatched: (Recipient | string)[] = []
  for (const unwanted of remove) {
    const present = await holdersOf(unlocked, holders, unwanted)
    for (const holder of present) kept.delete(holder)
    if (present.length === 0 && !keyring.get(idOf(unwanted))) unmatched.push(unwanted)
  }

  const lost = holders.filter((holder) => !kept.has(holder))
  if (to && replace !== true) refuseLockOut(replace === 'own' ? lost.filter(({ key }) => !key) : lost)
  const changes = {
    kept: infoOf([...kept]),
    gained: gained.map((recipient) => describeNamed(recipient, keyring)),
    lost: infoOf(lost),
    lostOwnKey: lost.some(({ key }) => key),
    unmatched,
  }
  const next = to?.map(withoutCheckNew) ?? [...recipientsOf([...kept]), ...gained]
  if (!to && next.length === 0) {
    throw new ErafError('last_recipient', 'Nobody would be left who can open the container.', 'Add a recipient too.')
  }
  return { to: next, changes, isSame: gained.length + lost.length === 0 && !isRelabelled }
}

/** The holders of the slots that belong to a key, or that have a key ID, name or type. */
async function holdersOf(unlocked: Unlocked, holders: Holder[], wanted: Recipient | string): Promise<Holder[]> {
  if (typeof wanted === 'string') {
    return holders.filter(({ info, key }) => wanted === (info.hint || info.type) || wanted === (key && keyIdOf(key)))
  }
  const found: Holder[] = []
  for (const [index, slot] of unlocked.opening.sealed.slots.entries()) {
    const holder = holders[index] as Holder
    if (await belongsTo(unlocked, slot, holder.key, wanted)) found.push(holder)
  }
  return found
}

const idOf = (key: Recipient | string): string => (typeof key === 'string' ? key : keyIdOf(key))
const infoOf = (holders: Holder[]): RecipientInfo[] => holders.map(({ info }) => info)

function refuseLockOut(dropped: Holder[]): void {
  if (dropped.length === 0) return
  throw new ErafError(
    'recipients_lost',
    `The new list of recipients would lock these out: ${listRecipients(infoOf(dropped))}.`,
    'To keep them, use `add` (eraf rekey --add). To drop them, pass `replace: true` (--replace).',
  )
}

function recipientsOf(holders: Holder[]): Recipient[] {
  const unknown = holders.filter(({ recipient }) => !recipient)
  if (unknown.length === 0) return holders.flatMap(({ recipient }) => recipient ?? [])
  throw new ErafError(
    'recipients_lost',
    `Sealing again would drop these recipients: ${listRecipients(infoOf(unknown))}.`,
    'Put their public keys in `keyring`, or their other keys in `keys`. To drop them, name them in `remove`.',
  )
}
