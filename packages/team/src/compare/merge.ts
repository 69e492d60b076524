import {
  type Container,
  dearmor,
  ErafError,
  encode,
  type Recipient,
  type RecipientInfo,
  seal,
  secretNames,
} from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { checkOptions } from '@eraf/core/utils'
import { copyOptions } from '@eraf/node-fs/internal'
import type { Access } from '../access/access.js'
import { shown } from '../access/places.js'
import { checkWhole } from '../checks.js'
import { about } from '../errors.js'
import { labelsOf } from '../labels.js'
import { mergeFields, mergeSignature, type SigningOptions } from './merge-fields.js'
import { type Form, mergeForm } from './merge-form.js'
import { everyone, has, infosOf, mergeSlots, nameOnly, recipientsOf } from './merge-recipients.js'
import { BARE_FRAME, openRevision, type Revision, type RevisionOptions, type Slot } from './revision.js'
import { cannotMerge, mapThree, type Three } from './three-way.js'

/** Options of `merge`. With `keys`, all three revisions must be sealed, and the keys must open them. */
export interface MergeOptions extends RevisionOptions, SigningOptions {
  /** Takes a plain revision although `keys` are given. */
  acceptPlain?: boolean
  /** Takes fields that look encrypted by the Go SDK as they are. */
  asIs?: boolean
}

/** A merged file. It is sealed to nobody whom a side removed, or whom the access file does not list. */
export interface Merged {
  /** The new content for our side, or `undefined` if theirs brings nothing. */
  bytes: Uint8Array | undefined
  /** What is left for a person to settle. Where both sides changed something, `bytes` has our value. */
  conflicts: ErafError[]
  /** Those who could not open our side, and can open the result. */
  gained: RecipientInfo[]
  /** Those who could open either side, and cannot open the result. */
  lost: RecipientInfo[]
}

export const MERGE_OPTIONS = [
  'keys',
  'context',
  'keyring',
  'access',
  'acceptPlain',
  'asIs',
  'signer',
  'signedBy',
  'signatureContext',
]

/** Merges two revisions of a file, name by name. Without a `base`, or with an empty one, both sides added the file. */
export async function merge(files: Three<Uint8Array>, options?: MergeOptions): Promise<Merged> {
  checkOptions(options, MERGE_OPTIONS)
  const settings = copyOptions(options ?? {})
  return withSides(files, settings, async (sides, ourBytes) => {
    const containers = mapThree(sides, ({ container }) => container)
    const form = mergeForm(sides)
    const { merged, clashes } = mergeFields(containers, false)
    try {
      const conflicts: ErafError[] = []
      if (clashes.length + form.clashes.length > 0) conflicts.push(bothChanged([...clashes, ...form.clashes]))
      // Nobody has yet chosen the content, so it is not signed.
      const unsigned = await mergeSignature(merged, containers, clashes.length > 0 ? {} : settings)
      if (unsigned) conflicts.push(unsigned)
      const { slots, ownKeys } = await mergeAccess(sides, merged, settings, conflicts)

      const { ours } = sides
      const gained = infosOf(slots.filter((slot) => !has(ours.slots, slot)))
      const lost = infosOf(everyone(mapThree(sides, (one) => one.slots)).filter((slot) => !has(slots, slot)))
      const clear = form.clear.filter((field) => merged.has(field))
      const isSealedAlike =
        form.suite === ours.info.suiteId &&
        (form.suite === undefined || String(clear) === String(Object.keys(ours.info.fields))) &&
        gained.length === 0 &&
        slots.length === ours.slots.length
      const isOurs = isSealedAlike && merged.equals(ours.container)
      if (isOurs && form.frame === ours.frame) return { bytes: undefined, conflicts, gained, lost }
      const to = isOurs ? undefined : recipientsOf(slots, settings.access?.keyringWith(ownKeys))
      const binary = to ? await toBinary(merged, { ...form, clear }, to, settings) : dearmor(ourBytes)
      return { bytes: framed(form.frame, binary), conflicts, gained, lost }
    } finally {
      merged.wipe()
    }
  })
}

/**
 * Joins two common ancestors into the one that a criss-cross merge starts from. It names whoever is a recipient of
 * either, so that a side without them counts as having removed them. Only `keys` open it.
 */
export function joinAncestors(files: Three<Uint8Array>, options: MergeOptions): Promise<Uint8Array> {
  return withSides(files, options, async (sides) => {
    const form = mergeForm(sides)
    const { merged } = mergeFields(
      mapThree(sides, ({ container }) => container),
      true,
    )
    const signed = [sides.ours, sides.theirs].find(({ container }) => container.has('signature'))
    if (signed) merged.set('signature', signed.container.get('signature'))
    const to = everyone(mapThree(sides, ({ slots }) => slots)).map(
      (slot) => (slot.key && slot.recipient) || nameOnly(slot),
    )
    const binary = await toBinary(merged, form, to, options).finally(() => merged.wipe())
    // No side has these notes, so the two must agree on theirs.
    return framed(form.clashes.length > 0 ? `unsettled\n${BARE_FRAME}unsettled\n` : form.frame, binary)
  })
}

async function withSides<T>(
  files: Three<Uint8Array>,
  options: MergeOptions,
  use: (sides: Three<Revision>, ourBytes: Uint8Array) => Promise<T>,
): Promise<T> {
  const { base, ours, theirs } = mapThree(files, (bytes) => new Uint8Array(bytes))
  const opened: Revision[] = []
  // By role, because git's names for the three files say nothing.
  const open = (role: string, bytes: Uint8Array): Promise<Revision> =>
    about(role, async () => {
      const revision = await openRevision(bytes, options)
      opened.push(revision)
      await checkOpened(revision, role, options)
      return revision
    })
  try {
    const ancestor = base?.length ? await open('BASE', base) : undefined
    return await use({ base: ancestor, ours: await open('OURS', ours), theirs: await open('THEIRS', theirs) }, ours)
  } finally {
    for (const { container } of opened) container.wipe()
  }
}

async function checkOpened({ info, container, isWhole }: Revision, role: string, options: MergeOptions): Promise<void> {
  if (!isWhole)
    throw new ErafError('sealed', 'The file is sealed, and no key was given.', 'Set ERAF_KEY_FILE, or add --key KEY.')
  if (info.format === 'sealed') return
  if (options.keys?.length && options.acceptPlain !== true) {
    throw new ErafError(
      'not_sealed',
      'A key was given, but the file is plain, and anyone could have written it.',
      'If that is right, add --accept-plain.',
    )
  }
  if (role !== 'BASE') await checkWhole(container, options.asIs)
}

/** The slots of the result. Adds to `conflicts` what a person must decide about them. */
async function mergeAccess(
  sides: Three<Revision>,
  merged: Container,
  { access, keys = [] }: MergeOptions,
  conflicts: ErafError[],
): Promise<{ slots: Slot[]; ownKeys: Recipient[] }> {
  const bySide = mapThree(sides, ({ slots }) => slots)
  const all = everyone(bySide)
  if (all.length === 0) {
    if (secretNames(merged).length > 0) access?.forNewFile({ plain: true })
    return { slots: [], ownKeys: [] }
  }
  const ownKeys = all.some(({ info }) => access?.mayBeOwnKey(info)) ? await access?.devices.ownKeysOf(merged, keys) : []
  const unlisted = access?.drift(infosOf(all), ownKeys).unlisted ?? []
  const isListed = ({ info }: Slot): boolean => !unlisted.includes(info)
  // A slot that nothing tells apart need not stop the merge if it has no right to stay.
  const found = mergeSlots(mapThree(bySide, (slots) => slots.filter((slot) => slot.id !== undefined || isListed(slot))))
  const slots = found.merged.filter(isListed)
  if (slots.length === 0) throw cannotMerge('Between them, the two sides leave no recipient.')
  if (found.doubtful.length > 0) {
    const reason = `BASE does not tell whether one side added or the other removed: ${labelsOf(infosOf(found.doubtful))}.`
    conflicts.push(
      new ErafError(
        'merge_conflict',
        reason,
        `If they belong, add them with ${access ? "'eraf access sync'" : "'eraf rekey --add'"}.`,
      ),
    )
  }
  const dropped = all.filter((slot) => !isListed(slot) && (slot.id === undefined || has(found.merged, slot)))
  if (access) conflicts.push(...mismatches(access, dropped, all))
  return { slots, ownKeys: ownKeys ?? [] }
}

function mismatches(access: Access, dropped: Slot[], all: Slot[]): ErafError[] {
  const { missing } = access.drift(infosOf(all))
  const reasons = [
    dropped.length > 0 &&
      `A side is sealed to ${labelsOf(infosOf(dropped))}, whom ${shown(access.file)} does not list.`,
    missing.length > 0 && `Neither side is sealed to ${labelsOf(missing)}, whom ${shown(access.file)} lists.`,
  ]
  const hint = "See who is listed now, and run 'eraf access sync'. Replace the secrets that anyone else could read."
  return reasons.flatMap((reason) => (reason ? new ErafError('access_mismatch', reason, hint) : []))
}

function bothChanged(names: string[]): ErafError {
  const listed = names.slice(0, 50).join(', ') + (names.length > 50 ? ` and ${names.length - 50} more` : '')
  return new ErafError('merge_conflict', `Both sides changed ${listed}.`, "Choose with 'eraf edit' or 'eraf set'.")
}

async function toBinary(
  container: Container,
  { suite, clear }: Form,
  to: Recipient[],
  { context }: MergeOptions,
): Promise<Uint8Array> {
  return suite === undefined ? encode(container) : seal(container, { to, suite, clear, context })
}

function framed(frame: string, binary: Uint8Array): Uint8Array {
  return frame === '' ? binary : rearmor(Buffer.from(frame, 'latin1'), binary)
}
