import { ErafError, type Recipient, type RecipientChanges } from '@eraf/core'
import { recipientLabel } from '@eraf/team'
import { isErafError } from '../../io/report.js'
import { isShared, type Member } from './revision.js'
import { conflict, type Three } from './three-way.js'

const has = (members: Member[] | undefined, { id }: Member): boolean => Boolean(members?.some((one) => one.id === id))
const labels = (members: Member[]): string => [...new Set(members.map(({ info }) => recipientLabel(info)))].join(', ')

/** Whoever is on both sides, or was added by one. Whoever was removed by either is out. */
export function mergeMembers({ base, ours, theirs }: Three<Member[]>): Member[] {
  checkKnown([...ours, ...theirs].filter(({ id }) => id === undefined))
  const all = [...ours, ...theirs.filter((member) => !has(ours, member))]
  const isOnBothSides = (member: Member): boolean => has(ours, member) && has(theirs, member)
  const added = all.filter((member) => !isOnBothSides(member) && !has(base, member))

  // An addition counts only where the ancestor shows that it is one, and not someone whom the other side removed.
  const mayBeInBase = (member: Member): boolean =>
    !base || (!member.key && base.some((old) => !old.id && !isShared(old) && old.info.kind === member.info.kind))
  const doubtful = added.filter(mayBeInBase)
  if (doubtful.length > 0)
    throw conflict(`BASE does not tell whether one side added or the other removed: ${labels(doubtful)}.`)

  const merged = all.filter((member) => isOnBothSides(member) || added.includes(member))
  if (merged.length === 0 && all.length > 0) throw conflict('Between them, the two sides removed every recipient.')
  return merged
}

export function recipientsOf(members: Member[]): Recipient[] {
  checkKnown(members.filter(({ recipient }) => !recipient))
  return members.flatMap(({ recipient }) => recipient ?? [])
}

export function changesBetween(ours: Member[], merged: Member[]): Omit<RecipientChanges, 'kept' | 'unmatched'> {
  const lost = ours.filter((member) => !has(merged, member))
  return {
    gained: merged.filter((member) => !has(ours, member)).map(({ info }) => info),
    lost: lost.map(({ info }) => info),
    lostOwnKey: lost.some(({ key }) => key),
  }
}

/** Whoever settles a conflict by keeping OURS would let these back in. */
export function withPendingRemovals(error: unknown, { base = [], ours, theirs }: Three<Member[]>): unknown {
  const removed = ours.filter((member) => member.id && has(base, member) && !has(theirs, member))
  if (removed.length === 0 || !isErafError(error)) return error
  const reason = `${error.reason} THEIRS also removed ${labels(removed)}, whom OURS still has.`
  return new ErafError(error.code, reason, error.hint)
}

function checkKnown(unknown: Member[]): void {
  if (unknown.length === 0) return
  throw new ErafError(
    'recipients_lost',
    `Merging would drop these recipients: ${labels(unknown)}.`,
    'Give their public keys with --keyring PATH, and a secret key or passphrase with --key or --passphrase-file.',
  )
}
