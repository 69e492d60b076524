// Which key to try on which slot, and what to report when none fits.
import { EMPTY, equalBytes, zeroing } from '../bytes.js'
import type { Container } from '../container/container.js'
import { ErafError } from '../errors.js'
import { FILE_KEY_LENGTH, PASSPHRASE_KIND, SECRET_KEY_KIND } from '../format.js'
import { describe, listRecipients } from '../recipients/describe.js'
import { checkCost, type PassphraseLimit } from '../recipients/passphrase-cost.js'
import type { Identity } from '../recipients/recipients.js'
import { decryptOnce, deriveSlotKey, type Message } from './schedule.js'
import type { Sealed, Slot } from './sealed-layout.js'

/** A parsed container, with all that is needed to open it. */
export interface Opening extends Message {
  sealed: Sealed
  keys: readonly Identity[]
  clear: Container | undefined
  passphraseLimit: Required<PassphraseLimit>
}

interface Attempt {
  slot: Slot
  key: Identity
}

/** A container whose file key is known, with the slot and key that gave it. */
export interface Unlocked extends Attempt {
  opening: Opening
  fileKey: Uint8Array
}

/** Runs `use` with the first file key that any slot yields, and then zeroes that key. */
export async function withFileKey<T>(opening: Opening, use: (unlocked: Unlocked) => Promise<T>): Promise<T> {
  const unlocked = await tryKeys(opening, opening.keys, opening.sealed.slots)
  if (unlocked) return zeroing(unlocked.fileKey, () => use(unlocked))
  throw new ErafError(
    'no_matching_key',
    'No key fits: it is the wrong key, passphrase or context, or the container is damaged.',
    `Use a key that it was sealed to: ${listRecipients(opening.sealed.slots.map(describe))}.`,
  )
}

/** The first file key from these slots, or `undefined` if the keys are not the right ones. */
export async function tryKeys(
  opening: Opening,
  keys: readonly Identity[],
  slots: readonly Slot[],
): Promise<Unlocked | undefined> {
  // A key that failed to answer may be the right one, so its error is reported in place of "wrong key".
  const failures = new Map<Identity, unknown>()
  for (const { slot, key } of planAttempts(keys, slots)) {
    // A file with many slots must not multiply the wait for a service that is down.
    if (key.remote && failures.has(key)) continue
    try {
      if (slot.kind === PASSPHRASE_KIND) checkCost(opening.sealed.slots, opening.passphraseLimit)
      const fileKey = await unwrap(opening, slot, key)
      if (fileKey) return { opening, slot, key, fileKey }
    } catch (error) {
      if (!failures.has(key)) failures.set(key, error)
    }
  }
  if (failures.size > 0) throw failures.values().next().value
  return undefined
}

/** Whether the slot carries this key's ID or name. */
export function namesKey(slot: Slot, { kind, hint }: Identity): boolean {
  return kind === slot.kind && slot.hint.length > 0 && hint !== undefined && equalBytes(hint, slot.hint)
}

/** Cheap attempts come first: local keys, then passphrases, then remote keys; and in each group, matching hints. */
function planAttempts(keys: readonly Identity[], slots: readonly Slot[]): Attempt[] {
  const attempts: (Attempt & { rank: number })[] = []
  for (const slot of slots) {
    for (const key of keys) {
      if (key.kind !== slot.kind) continue
      const isNamed = namesKey(slot, key)
      // A secret key's hint is only a name, which may have changed. A passphrase has none.
      const hintIsId = slot.kind !== SECRET_KEY_KIND && slot.kind !== PASSPHRASE_KIND
      const namesAnother = !isNamed && hintIsId && slot.hint.length > 0 && Boolean(key.hint?.length)
      if (namesAnother && !key.alsoOpens?.(slot.params)) continue
      const group = key.remote ? 2 : Number(slot.kind === PASSPHRASE_KIND)
      attempts.push({ slot, key, rank: 2 * group + Number(!isNamed) })
    }
  }
  return attempts.sort((a, b) => a.rank - b.rank)
}

async function unwrap(opening: Opening, slot: Slot, key: Identity): Promise<Uint8Array | undefined> {
  if (slot.wrappedKey.length !== FILE_KEY_LENGTH + opening.suite.tagLength) return undefined
  const secret = await key.decapsulate(slot.params)
  if (!secret) return undefined
  const slotKey = deriveSlotKey(opening, slot, opening.sealed.commitment, secret)
  if (key.freshSecrets) secret.fill(0)
  return decryptOnce(opening, slotKey, slot.wrappedKey, EMPTY)
}
