import { ErafError, type Keyring, type Recipient } from '@eraf/core'
import { fromHex, randomBytes, utf8 } from '@eraf/core/utils'
import { isShared, labelsOf } from '../labels.js'
import type { Slot } from './revision.js'
import type { Three } from './three-way.js'

export const has = (slots: Slot[] | undefined, { id }: Slot): boolean => Boolean(slots?.some((one) => one.id === id))
export const infosOf = (slots: Slot[]) => slots.map(({ info }) => info)

/** Everyone on either side, once. */
export function everyone({ ours, theirs }: Three<Slot[]>): Slot[] {
  const all = [...ours, ...theirs]
  return all.filter((slot, index) => slot.id === undefined || !has(all.slice(0, index), slot))
}

/**
 * Whoever is on both sides, or was added by one. Whoever was removed by either is out. So are the `doubtful`, of whom
 * the ancestor does not show whether one side added them or the other removed them.
 */
export function mergeSlots(sides: Three<Slot[]>): { merged: Slot[]; doubtful: Slot[] } {
  const { base, ours, theirs } = sides
  const isOnBothSides = (slot: Slot): boolean => has(ours, slot) && has(theirs, slot)
  const isNew = (slot: Slot): boolean => !isOnBothSides(slot) && !has(base, slot)
  const mayBeInBase = (slot: Slot): boolean =>
    !base || (!slot.key && base.some(({ id, info }) => !id && !isShared(info) && info.kind === slot.info.kind))
  const all = everyone(sides)
  checkKnown(all.filter(({ id }) => id === undefined))
  return {
    merged: all.filter((slot) => isOnBothSides(slot) || (isNew(slot) && !mayBeInBase(slot))),
    doubtful: all.filter((slot) => isNew(slot) && mayBeInBase(slot)),
  }
}

export function recipientsOf(slots: Slot[], more: Keyring | undefined): Recipient[] {
  const recipientOf = ({ recipient, info }: Slot): Recipient | undefined => recipient ?? more?.find(info)?.key
  checkKnown(slots.filter((slot) => !recipientOf(slot)))
  return slots.flatMap((slot) => recipientOf(slot) ?? [])
}

/** A slot that names its holder and that nobody can open, for an ancestor: it is only compared with, and may name leavers. */
export function nameOnly({ info: { kind, hint } }: Slot): Recipient {
  const encapsulate = () => ({ secret: randomBytes(32), params: new Uint8Array() })
  return { kind, hint: fromHex(hint) ?? utf8(hint), encapsulate }
}

function checkKnown(unknown: Slot[]): void {
  if (unknown.length === 0) return
  throw new ErafError(
    'recipients_lost',
    `Merging would drop these recipients: ${labelsOf(infosOf(unknown))}.`,
    'Give their public keys with --keyring PATH, and a secret key or passphrase with --key or --passphrase-file.',
  )
}
