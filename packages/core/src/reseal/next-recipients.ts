// To whom `reseal` seals, and who gains or loses by it.
import { EMPTY } from '../bytes.js'
import { ErafError, invalidArgument } from '../errors.js'
import { Keyring, type KeyringInput, keyIdOf, toKeyring } from '../recipients/keyring.js'
import type { Recipient } from '../recipients/recipients.js'
import { describeRecipient, type RecipientInfo } from '../sealed/inspect.js'
import { asPresent, type Holder, type Slots } from './holders.js'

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
  /** Recipients on top of the present ones. One that is there already gets no second slot. */
  add?: readonly Recipient[]
  /** Recipients to leave out: keys, or the `hint` that `inspect` shows, or the `type` of slots that have none. */
  remove?: readonly (Recipient | string)[]
}

/** Who can open a container after `reseal`, compared with before. */
export interface RecipientChanges {
  kept: RecipientInfo[]
  gained: RecipientInfo[]
  /** Also each slot that nothing at hand can tell apart, such as one with a hidden key ID that `keys` do not open. */
  lost: RecipientInfo[]
  /** Whether a lost slot is one that `keys` open. */
  lostOwnKey: boolean
  /** The items of `remove` that have no slot and are not in the keyring, and so may be mistyped. */
  unmatched: (Recipient | string)[]
}

export interface RecipientRequest extends Required<Pick<RecipientOptions, 'add' | 'remove' | 'replace'>> {
  to: readonly Recipient[] | undefined
  keyring: Keyring | undefined
}

export interface NextRecipients {
  to: readonly Recipient[]
  changes: RecipientChanges
  /** Whether the slots would be the same as before, with the same hints and costs. */
  isSame: boolean
}

const isRecipient = (item: Recipient | string): boolean => typeof (item as Recipient)?.encapsulate === 'function'
const isName = (item: Recipient | string): boolean => typeof item === 'string' && item !== ''

/** A checked copy of the options. */
export function readRequest(options: RecipientOptions, keepsContent: boolean): RecipientRequest {
  const { to, keyring, add = [], remove = [], replace = keepsContent && 'own' } = options
  if (![true, false, 'own'].includes(replace))
    throw invalidArgument('`replace` is not valid.', "Use true, false or 'own'.")
  if (![to ?? [], add].every((list) => Array.isArray(list) && list.every(isRecipient))) {
    throw invalidArgument(
      '`to` or `add` is not a list of recipients.',
      'Pass [secretKey(bytes)], passphrases or public keys.',
    )
  }
  if (!Array.isArray(remove) || !remove.every((item) => isRecipient(item) || isName(item))) {
    throw invalidArgument('`remove` is not a list of recipients.', 'Pass keys, or key IDs in hex.')
  }
  if (to && add.length + remove.length > 0) {
    throw invalidArgument(
      '`to` replaces all recipients, so `add` and `remove` do not go with it.',
      'Use one or the other.',
    )
  }
  const both = add.find((key) => remove.some((other) => other === key || isSameId(key, other)))
  if (both) throw invalidArgument('One key is both added and removed.', 'Keep one of the two.')
  // The added keys join the keyring, so that the same call can be repeated on its own result.
  return {
    to: to && [...to],
    add: [...add],
    remove: [...remove],
    replace,
    keyring: new Keyring(add.filter(keyIdOf), toKeyring(keyring)),
  }
}

export async function nextRecipients(slots: Slots, request: RecipientRequest): Promise<NextRecipients> {
  const { to, add, remove, replace, keyring } = request
  const holders = await slots.holders(keyring, to !== undefined)
  const holdersOf = async (named: Recipient | string): Promise<Holder[]> => {
    const found: Holder[] = []
    for (const [index, holder] of holders.entries()) {
      const fits = typeof named === 'string' ? isNamed(holder, named) : await slots.belongsTo(named, index, holder.key)
      if (fits) found.push(holder)
    }
    return found
  }

  const kept = new Set(to ? [] : holders)
  const gained: Recipient[] = []
  const wanted: Recipient[] = []
  let isRelabelled = false
  for (const recipient of to ?? add) {
    const present = await holdersOf(recipient)
    if (present.length === 0) {
      recipient.checkNew?.()
      gained.push(recipient)
    }
    wanted.push(asPresent(recipient))
    for (const holder of present) {
      kept.add(holder)
      if (!to) holder.recipient ??= asPresent(recipient)
      else isRelabelled ||= JSON.stringify(holder.info) !== JSON.stringify(describe(recipient, keyring))
    }
  }
  const unmatched: (Recipient | string)[] = []
  for (const unwanted of remove) {
    const present = await holdersOf(unwanted)
    for (const holder of present) kept.delete(holder)
    if (present.length === 0 && !keyring?.get(idOf(unwanted))) unmatched.push(unwanted)
  }

  const lost = holders.filter((holder) => !kept.has(holder))
  if (to && replace !== true) checkNobodyIsDropped(replace === 'own' ? lost.filter(({ key }) => !key) : lost)
  const changes = {
    kept: [...kept].map(({ info }) => info),
    gained: gained.map((recipient) => describe(recipient, keyring)),
    lost: lost.map(({ info }) => info),
    lostOwnKey: lost.some(({ key }) => key),
    unmatched,
  }
  const isSame = gained.length + lost.length === 0 && !isRelabelled
  return { to: to ? wanted : checkSomeoneIsLeft([...recipientsOf([...kept]), ...gained]), changes, isSame }
}

function idOf(key: Recipient | string): string {
  return typeof key === 'string' ? key : keyIdOf(key)
}

function isSameId(key: Recipient, other: Recipient | string): boolean {
  return idOf(key) !== '' && idOf(key) === idOf(other)
}

function describe({ kind, hint = EMPTY, cost }: Recipient, keyring: Keyring | undefined): RecipientInfo {
  return describeRecipient({ kind, hint, cost }, keyring)
}

function isNamed({ info, key }: Holder, name: string): boolean {
  return name === (info.hint || info.type) || name === (key && keyIdOf(key))
}

function listed(holders: Holder[]): string {
  return holders.map(({ info: { type, hint, name } }) => name ?? (hint ? `${type} (${hint})` : type)).join(', ')
}

function checkNobodyIsDropped(dropped: Holder[]): void {
  if (dropped.length === 0) return
  throw new ErafError(
    'recipients_lost',
    `The new list of recipients would lock these out: ${listed(dropped)}.`,
    'To keep them, use `add` (eraf rekey --add). To drop them, pass `replace: true` (--replace).',
  )
}

function recipientsOf(holders: Holder[]): Recipient[] {
  const unknown = holders.filter(({ recipient }) => !recipient)
  if (unknown.length === 0) return holders.flatMap(({ recipient }) => recipient ?? [])
  throw new ErafError(
    'recipients_lost',
    `Sealing again would drop these recipients: ${listed(unknown)}.`,
    'Put their public keys in `keyring`, or their other keys in `keys`. To drop them, name them in `remove`.',
  )
}

function checkSomeoneIsLeft(to: Recipient[]): Recipient[] {
  if (to.length > 0) return to
  throw new ErafError('last_recipient', 'Nobody would be left who can open the container.', 'Add a recipient too.')
}
