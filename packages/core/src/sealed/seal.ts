import { randomBytes } from '#primitives'
import { type Bytes, type BytesOrText, EMPTY, inRange } from '../bytes.js'
import { type Container, checkContainer } from '../container/container.js'
import type { Field } from '../container/fields.js'
import { invalidArgument } from '../errors.js'
import { FILE_KEY_LENGTH, MAX_PASSPHRASE_SLOTS, MAX_SLOTS, SALT_LENGTH } from '../format.js'
import { checkOptions } from '../options.js'
import { checkCost, type PassphraseLimit, readLimit } from '../recipients/passphrase-cost.js'
import type { Recipient } from '../recipients/recipients.js'
import { chooseSuite, type SuiteOptions } from '../suites/registry.js'
import { splitParts } from './clear-and-hidden.js'
import { commit, contextBytes, deriveBodyKeys, deriveSlotKey, encryptOnce, type Message } from './schedule.js'
import { countPassphrases, type Slot, slotOf, writeSealed } from './sealed-layout.js'

/** To whom and how to seal. */
export interface SealOptions extends SuiteOptions {
  /** 1 to 255 recipients, at most 4 of them passphrases. Each can open the container alone. */
  to: readonly Recipient[]
  /** Fields that stay readable without a key. */
  clear?: readonly Field[]
  /** Bytes that both sides know and the file does not store. In another context no key fits. */
  context?: BytesOrText
  passphraseLimit?: PassphraseLimit
}

/** The names of the options of `seal`. */
export const SEAL_OPTIONS: readonly string[] = ['to', 'clear', 'context', 'suite', 'registry', 'passphraseLimit']

/** Encrypts and authenticates a container. */
export async function seal(container: Container, options: SealOptions): Promise<Bytes> {
  checkContainer(container)
  checkOptions(options, SEAL_OPTIONS)
  const to = checkRecipients(options?.to)
  const limit = readLimit(options.passphraseLimit)
  checkCost(to, limit)
  const suite = chooseSuite(options)
  const context = contextBytes(options.context)
  const { clear, hidden } = splitParts(container, options.clear ?? [])
  const hasNamed = container.named.size > 0

  const random = randomBytes(SALT_LENGTH + FILE_KEY_LENGTH)
  const [salt, fileKey] = [random.slice(0, SALT_LENGTH), random.subarray(SALT_LENGTH)]
  const message = { suite, salt, context }
  const { macKey, bodyKey } = deriveBodyKeys(message, fileKey)
  try {
    const commitment = commit(macKey, clear, hidden)
    const slots: Slot[] = []
    for (const recipient of to) slots.push(await makeSlot(message, recipient, commitment, fileKey))
    // Checked again on the slots, since a recipient need not state its cost, and readers would refuse the file.
    checkCost(slots, limit)

    const bodyLength = hidden.length + suite.tagLength
    const sealed = writeSealed({ hasNamed, suiteId: suite.id, salt, slots, clear, commitment }, bodyLength)
    const header = sealed.subarray(0, sealed.length - bodyLength)
    sealed.set(await encryptOnce(message, bodyKey, hidden, header), header.length)
    return sealed
  } finally {
    for (const secret of [fileKey, macKey, bodyKey, hidden]) secret.fill(0)
  }
}

async function makeSlot(
  message: Message,
  recipient: Recipient,
  commitment: Uint8Array,
  fileKey: Uint8Array,
): Promise<Slot> {
  const { kind, hint = EMPTY } = recipient
  const { secret, params } = (await recipient.encapsulate()) ?? {}
  try {
    if (!hasLength(secret, 16, Infinity) || !hasLength(params, 0, 0xffff) || !hasLength(hint, 0, 255)) {
      throw invalidArgument(
        'A recipient gave a secret, params or hint that does not fit.',
        'The secret needs at least 16 bytes. The params may have up to 65,535, and the hint up to 255.',
      )
    }
    const slotKey = deriveSlotKey(message, { kind, params }, commitment, secret)
    return slotOf(kind, hint, params, await encryptOnce(message, slotKey, fileKey, EMPTY))
  } finally {
    if (recipient.freshSecrets && ArrayBuffer.isView(secret)) secret.fill(0)
  }
}

function hasLength(bytes: Uint8Array, least: number, most: number): boolean {
  return ArrayBuffer.isView(bytes) && inRange(bytes.length, least, most)
}

export function isRecipient(item: Recipient): boolean {
  return typeof item?.encapsulate === 'function' && inRange(item.kind, 0, 0xffff)
}

function checkRecipients(to: readonly Recipient[]): readonly Recipient[] {
  if (!Array.isArray(to) || to.length === 0 || !to.every(isRecipient)) {
    throw invalidArgument('`to` is not a list of recipients.', 'Pass [secretKey(bytes)], passphrases or public keys.')
  }
  if (to.length > MAX_SLOTS || countPassphrases(to) > MAX_PASSPHRASE_SLOTS) {
    throw invalidArgument('There are too many recipients.', 'Use at most 255, with at most 4 passphrases.')
  }
  for (const recipient of to) recipient.checkNew?.()
  return [...to]
}
