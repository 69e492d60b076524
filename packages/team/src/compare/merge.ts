import type { Container, Recipient, RecipientInfo } from '@eraf/core'
import { dearmor, ErafError, encode, seal } from '@eraf/core'
import { about, listSome, readOptions, rearmor } from '@eraf/core/internal'
import { fromHex, randomBytes, utf8 } from '@eraf/core/utils'
import { refuseGoDamage } from '../go-sdk.js'
import { mergeFields, mergeSignature, SIGNING_OPTIONS, type SigningOptions } from './merge-fields.js'
import { type Form, mergeForm } from './merge-form.js'
import { everyone, has, infosOf, mergeRecipients, recipientsOf } from './merge-recipients.js'
import { BARE_FRAME, openRevision, type Revision, type RevisionOptions, type Slot } from './revision.js'
import { mapThree, mergeConflict, type Three } from './three-way.js'

/** Options of `merge`. With `keys`, all three revisions must be sealed, and the keys must open them. */
export interface MergeOptions extends RevisionOptions, SigningOptions {
  /** Accepts a plain revision although `keys` are given. */
  acceptPlain?: boolean
  /** Accepts fields that look encrypted by the Go SDK as they are. */
  asIs?: boolean
}

/** A merged file. It is sealed to nobody whom a side removed, or whom the access file does not list. */
export interface Merged {
  /** The new content for our side, or `undefined` if theirs changes nothing. */
  bytes: Uint8Array | undefined
  /** What a person must resolve. Where both sides changed something, `bytes` has our value. */
  conflicts: ErafError[]
  /** Those who could not open our side, and can open the result. */
  gained: RecipientInfo[]
  /** Those who could open either side, and cannot open the result. */
  lost: RecipientInfo[]
}

/** The options that `merge` and `mergeFiles` share. */
export const MERGE_OPTIONS = ['keys', 'context', 'keyring', 'acceptPlain', 'asIs', ...SIGNING_OPTIONS]

/** Merges two revisions of a file, name by name. Without a `base`, or with an empty one, both sides added the file. */
export async function merge(given: Three<Uint8Array>, options?: MergeOptions): Promise<Merged> {
  const settings = readOptions(options, [...MERGE_OPTIONS, 'access'])
  const files = mapThree(given, (bytes) => new Uint8Array(bytes))
  return withMerged(files, settings, false, async (sides, merged, form, clashes) => {
    const conflicts: ErafError[] = []
    const changedTwice = listSome([...clashes, ...form.clashes], 50)
    const hint = "Choose with 'eraf edit' or 'eraf set'."
    if (changedTwice) conflicts.push(mergeConflict(`Both sides changed ${changedTwice}.`, hint))
    // While a field has a conflict, nobody has chosen the content, so it is not signed.
    const containers = mapThree(sides, ({ container }) => container)
    conflicts.push(...(await mergeSignature(merged, containers, clashes.length > 0 ? {} : settings)))
    const slotsBySide = mapThree(sides, (one) => one.slots)
    const { slots, conflicts: ofRecipients } = await mergeRecipients(slotsBySide, merged, settings)
    conflicts.push(...ofRecipients)

    const { ours } = sides
    const gained = infosOf(slots.filter((slot) => !has(ours.slots, slot)))
    const outcome = { conflicts, gained, lost: infosOf(everyone(slotsBySide).filter((slot) => !has(slots, slot))) }
    const clear = form.clear.filter((field) => merged.has(field))
    const hasOurRecipients = gained.length === 0 && slots.length === ours.slots.length
    const hasOurClear = form.suite === undefined || String(clear) === String(Object.keys(ours.info.fields))
    if (hasOurRecipients && hasOurClear && form.suite === ours.info.suiteId && merged.equals(ours.container)) {
      return { ...outcome, bytes: form.frame === ours.frame ? undefined : framed(form.frame, dearmor(files.ours)) }
    }
    return { ...outcome, bytes: await serialize(merged, { ...form, clear }, recipientsOf(slots), settings) }
  })
}

/**
 * Joins two common ancestors into the one that a criss-cross merge starts from. It names every recipient of either, so
 * that a side without one counts as having removed them. Only `keys` open it.
 */
export function joinAncestors(files: Three<Uint8Array>, options: MergeOptions): Promise<Uint8Array> {
  return withMerged(files, options, true, (sides, merged, form) => {
    const signed = [sides.ours, sides.theirs].find(({ container }) => container.has('signature'))
    if (signed) merged.set('signature', signed.container.get('signature'))
    const all = everyone(mapThree(sides, ({ slots }) => slots))
    const to = all.map((slot) => (slot.key && slot.recipient) || unopenable(slot))
    // If the ancestors' notes conflict, a placeholder that neither side has makes both sides count as changed.
    const frame = form.clashes.length > 0 ? `unsettled\n${BARE_FRAME}unsettled\n` : form.frame
    return serialize(merged, { ...form, frame }, to, options)
  })
}

/** A slot with the same key ID that nobody can open, since an ancestor may name people who have left. */
function unopenable({ info: { kind, hint } }: Slot): Recipient {
  const encapsulate = () => ({ secret: randomBytes(32), params: new Uint8Array() })
  return { kind, hint: fromHex(hint) ?? utf8(hint), encapsulate }
}

/** Opens the three files, merges their form and their fields, and wipes all containers after `use`. */
async function withMerged<T>(
  files: Three<Uint8Array>,
  options: MergeOptions,
  asAncestor: boolean,
  use: (sides: Three<Revision>, merged: Container, form: Form, clashes: string[]) => Promise<T>,
): Promise<T> {
  const toWipe: Container[] = []
  // Errors name the role, because git's names for the three files say nothing.
  const open = (role: string, bytes: Uint8Array): Promise<Revision> =>
    about(role, async () => {
      const revision = await openRevision(bytes, options)
      toWipe.push(revision.container)
      checkRevision(revision, role, options)
      return revision
    })
  try {
    const base = files.base?.length ? await open('BASE', files.base) : undefined
    const sides = { base, ours: await open('OURS', files.ours), theirs: await open('THEIRS', files.theirs) }
    const form = mergeForm(sides)
    const { merged, clashes } = mergeFields(sides, asAncestor)
    toWipe.push(merged)
    return await use(sides, merged, form, clashes)
  } finally {
    for (const container of toWipe) container.wipe()
  }
}

function checkRevision({ info, container, isOpen }: Revision, role: string, options: MergeOptions): void {
  if (!isOpen) {
    throw new ErafError('sealed', 'The file is sealed, and no key was given.', 'Set ERAF_KEY_FILE, or add --key KEY.')
  }
  if (info.format === 'sealed') return
  if (options.keys?.length && options.acceptPlain !== true) {
    const reason = 'A key was given, but the file is plain, and anyone could have written it.'
    throw new ErafError('not_sealed', reason, 'If that is right, add --accept-plain.')
  }
  if (role !== 'BASE') refuseGoDamage(container, options.asIs)
}

async function serialize(
  container: Container,
  { suite, clear, frame }: Form,
  to: Recipient[],
  { context }: MergeOptions,
): Promise<Uint8Array> {
  return framed(frame, suite === undefined ? encode(container) : await seal(container, { to, suite, clear, context }))
}

function framed(frame: string, binary: Uint8Array): Uint8Array {
  return frame === '' ? binary : rearmor(Buffer.from(frame, 'latin1'), binary)
}
