// Who may open the merged file.
import { type Container, ErafError, type Recipient, type RecipientInfo, secretNames } from '@eraf/core'
import type { Access } from '../access/access.js'
import { accessMismatch } from '../access/errors.js'
import { shown } from '../access/paths.js'
import { isShared, labelsOf } from '../labels.js'
import type { RevisionOptions, Slot } from './revision.js'
import { mergeConflict, type Three } from './three-way.js'

export const has = (slots: Slot[] | undefined, { id }: Slot): boolean => Boolean(slots?.some((one) => one.id === id))
export const infosOf = (slots: Slot[]): RecipientInfo[] => slots.map(({ info }) => info)

/** Everyone on either side, once. */
export function everyone({ ours, theirs }: Three<Slot[]>): Slot[] {
  const all = [...ours, ...theirs]
  return all.filter((slot, index) => slot.id === undefined || !has(all.slice(0, index), slot))
}

/** The slots of the result: whoever is on both sides or was added by one, unless the access file does not list them. */
export async function mergeRecipients(
  sides: Three<Slot[]>,
  merged: Container,
  { access, keys = [] }: RevisionOptions,
): Promise<{ slots: Slot[]; conflicts: ErafError[] }> {
  const all = everyone(sides)
  if (all.length === 0) {
    // This refuses secrets in a plain file under an access file.
    if (secretNames(merged).length > 0) access?.forNewFile({ plain: true })
    return { slots: [], conflicts: [] }
  }
  const mayBeDevice = access && all.some(({ info }) => access.mayBeOwnKey(info))
  const known = access?.keyringWith(mayBeDevice ? await (await access.records()).ownKeysOf(merged, keys) : [])
  const isListed = ({ info }: Slot): boolean => !known || known.find(info) !== undefined
  // A slot that cannot be identified stops the merge, unless it is dropped anyway.
  refuseUnknown(all.filter((slot) => slot.id === undefined && isListed(slot)))

  const { wanted, doubtful } = mergeSlots(sides)
  const slots = wanted.filter(isListed)
  for (const slot of slots) slot.recipient ??= known?.find(slot.info)?.key
  if (slots.length === 0) throw mergeConflict('Between them, the two sides leave no recipient.')

  const dropped = all.filter((slot) => !isListed(slot) && (slot.id === undefined || wanted.includes(slot)))
  const conflicts = access ? mismatches(access, dropped, all) : []
  if (doubtful.length > 0) {
    const reason = `BASE does not tell whether one side added or the other removed: ${labelsOf(infosOf(doubtful))}.`
    const command = access ? 'eraf access sync' : 'eraf rekey --add'
    conflicts.unshift(mergeConflict(reason, `If they belong, add them with '${command}'.`))
  }
  return { slots, conflicts }
}

/** Someone on one side only is `doubtful` if the ancestor is missing, or has a slot with a hidden ID that may be theirs. */
function mergeSlots(sides: Three<Slot[]>): { wanted: Slot[]; doubtful: Slot[] } {
  const { base, ours, theirs } = sides
  const all = everyone(sides).filter(({ id }) => id !== undefined)
  const isOnBothSides = (slot: Slot): boolean => has(ours, slot) && has(theirs, slot)
  const isNew = (slot: Slot): boolean => !isOnBothSides(slot) && !has(base, slot)
  const mayBeInBase = (slot: Slot): boolean =>
    !base || (!slot.key && base.some(({ id, info }) => !id && !isShared(info) && info.kind === slot.info.kind))
  return {
    wanted: all.filter((slot) => isOnBothSides(slot) || (isNew(slot) && !mayBeInBase(slot))),
    doubtful: all.filter((slot) => isNew(slot) && mayBeInBase(slot)),
  }
}

function mismatches(access: Access, dropped: Slot[], all: Slot[]): ErafError[] {
  const [file, { missing }] = [shown(access.file), access.drift(infosOf(all))]
  const reasons = [
    dropped.length > 0 && `A side is sealed to ${labelsOf(infosOf(dropped))}, whom ${file} does not list.`,
    missing.length > 0 && `Neither side is sealed to ${labelsOf(missing)}, whom ${file} lists.`,
  ]
  const hint = "See who is listed now, and run 'eraf access sync'. Replace the secrets that anyone else could read."
  return reasons.flatMap((reason) => (reason ? accessMismatch(reason, hint) : []))
}

export function recipientsOf(slots: Slot[]): Recipient[] {
  refuseUnknown(slots.filter(({ recipient }) => !recipient))
  return slots.flatMap(({ recipient }) => recipient ?? [])
}

function refuseUnknown(unknown: Slot[]): void {
  if (unknown.length === 0) return
  throw new ErafError(
    'recipients_lost',
    `Merging would drop these recipients: ${labelsOf(infosOf(unknown))}.`,
    'Give their public keys with --keyring PATH, and a secret key or passphrase with --key or --passphrase-file.',
  )
}
