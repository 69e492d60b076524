import { armor, dearmor, isArmored } from './armor.js'
import { type Bytes, type BytesOrText, equalBytes, type MaybePromise, utf8 } from './bytes.js'
import { Container } from './container.js'
import { ErafError, invalidArgument } from './errors.js'
import { FIELDS } from './fields.js'
import { describeSlots, type Recipient } from './recipients.js'
import { contextBytes } from './schedule.js'
import { type SealOptions, seal } from './seal.js'
import type { Slot } from './sealed-layout.js'
import { openBody, startOpening, type UnsealOptions } from './unseal.js'
import { findFileKey, type Opening, tryKeys, type Unwrapped } from './unwrap.js'

/** Edits the container that it is given, or returns another to take its place. */
export type Change = (container: Container) => MaybePromise<unknown>

/** How to open the container, and what to seal differently. What is left out stays as it was. */
export interface ResealOptions extends UnsealOptions, Partial<SealOptions> {
  /** The context to seal in, if not the one that opens it. */
  newContext?: BytesOrText
}

/**
 * Opens a container, changes it and seals it again, keeping its suite, clear fields, recipients and armor.
 * Without `to`, `keys` must open every slot: no recipient is dropped silently.
 * The container that `change` is given is wiped afterwards; `clone` it to keep it.
 */
export function reseal(input: string, change: Change | undefined, options: ResealOptions): Promise<string>
export function reseal(
  input: Uint8Array | ArrayBuffer,
  change: Change | undefined,
  options: ResealOptions,
): Promise<Bytes>
export function reseal(input: BytesOrText, change: Change | undefined, options: ResealOptions): Promise<Bytes | string>
export async function reseal(
  input: BytesOrText,
  change: Change | undefined,
  options: ResealOptions,
): Promise<Bytes | string> {
  if (change && typeof change !== 'function') {
    throw invalidArgument('The change is not a function.', 'Pass one that edits the container.')
  }
  const opening = startOpening(dearmor(input), options)
  const context = contextBytes(options.newContext ?? options.context)
  const armored = isArmored(input)
  const first = await findFileKey(opening)
  let container: Container | undefined
  try {
    container = await openBody(opening, first.fileKey)
    const to = options.to ?? (await sameRecipients(opening, first))
    const returned = await change?.(container)
    const sealed = await seal(returned instanceof Container ? returned : container, {
      ...options,
      to,
      suite: options.suite ?? opening.suite.id,
      clear: options.clear ?? FIELDS.filter((field) => opening.clear?.has(field)),
      context,
    })
    if (!armored) return sealed
    return typeof input === 'string' ? armor(sealed) : utf8(armor(sealed))
  } finally {
    first.fileKey.fill(0)
    container?.wipe()
  }
}

async function sameRecipients(opening: Opening, first: Unwrapped): Promise<Recipient[]> {
  const recipients: Recipient[] = []
  const lost: Slot[] = []
  for (const slot of opening.sealed.slots) {
    const unwrapped = slot === first.slot ? first : await tryKeys(opening, [slot])
    // A slot that yields another file key was never a recipient of this content.
    const recipient = unwrapped && equalBytes(unwrapped.fileKey, first.fileKey) && (await recipientOf(unwrapped))
    if (unwrapped !== first) unwrapped?.fileKey.fill(0)
    if (recipient) recipients.push(recipient)
    else lost.push(slot)
  }
  if (lost.length === 0) return recipients
  throw new ErafError(
    'recipients_lost',
    `Sealing again would drop these recipients: ${describeSlots(lost)}.`,
    'Name every recipient in `to`, or add their keys to `keys`.',
  )
}

/** Always a new encapsulation: whoever sealed the old content may have kept the old slot's secret. */
async function recipientOf({ slot, key }: Unwrapped): Promise<Recipient | undefined> {
  const recipient = key.recipientFor ? await key.recipientFor(slot.params) : (key as Partial<Recipient>)
  const encapsulate = recipient.encapsulate?.bind(recipient)
  const { freshSecrets, cost } = recipient
  return encapsulate && { kind: slot.kind, hint: slot.hint, freshSecrets, cost, encapsulate }
}
