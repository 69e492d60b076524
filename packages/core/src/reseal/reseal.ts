import { type Bytes, type BytesOrText, equalBytes, type MaybePromise, toBytes } from '../bytes.js'
import { Container } from '../container/container.js'
import { FIELDS, type Field } from '../container/fields.js'
import { ErafError, invalidArgument } from '../errors.js'
import { checkOptions } from '../options.js'
import { findFileKey, type Opening } from '../sealed/find-file-key.js'
import { contextBytes } from '../sealed/schedule.js'
import { type SealOptions, seal } from '../sealed/seal.js'
import { openBody, startOpening, type UnsealOptions } from '../sealed/unseal.js'
import { chooseSuite } from '../suites/registry.js'
import { dearmor } from '../text/armor.js'
import { rearmor } from '../text/rearmor.js'
import { Slots } from './holders.js'
import { nextRecipients, type RecipientChanges, type RecipientOptions, readRequest } from './next-recipients.js'

/** Edits the container that it is given, or returns another to take its place. */
export type Change = (container: Container) => MaybePromise<unknown>

/** How to open the container, and what to seal differently. What is left out stays as it was. */
export interface ResealOptions extends UnsealOptions, Partial<SealOptions>, RecipientOptions {
  /** The context to seal in, if not the one that opens it. */
  newContext?: BytesOrText
  /** Returns the input as it is if nothing would differ. Without it, the file key is always new. */
  skipUnchanged?: boolean
  /**
   * Told who gains and who loses access, before `change` runs. If it throws, nothing is sealed. Without it, an item of
   * `remove` that matches nobody is the error `not_a_recipient`.
   */
  onRecipients?: (changes: RecipientChanges) => void
}

/** The names of the options of `reseal`. */
export const RESEAL_OPTIONS: readonly string[] = [
  ...['keys', 'context', 'registry', 'passphraseLimit', 'suite', 'clear', 'newContext', 'skipUnchanged'],
  ...['to', 'replace', 'keyring', 'add', 'remove', 'onRecipients'],
]

/**
 * Opens a container, changes it and seals it again, keeping its suite, clear fields, recipients, armor and the text
 * around that. Nobody loses access unless `remove` or `replace` says so.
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
  checkOptions(options, RESEAL_OPTIONS)
  const original = typeof input === 'string' ? input : new Uint8Array(toBytes(input, 'The input'))
  const opening = startOpening(dearmor(original), options)
  const request = readRequest(options, !change)
  const sealing = readSealing(options, opening)
  const { skipUnchanged, onRecipients = refuseUnmatched } = options
  const first = await findFileKey(opening)
  let container: Container | undefined
  let before: Container | undefined
  try {
    container = await openBody(opening, first.fileKey)
    before = skipUnchanged ? container.clone() : undefined
    const next = await nextRecipients(new Slots(opening, first), request)
    onRecipients(next.changes)
    const returned = await change?.(container)
    const after = returned instanceof Container ? returned : container
    if (next.isSame && before?.equals(after) && isSealedAs(sealing, opening, after)) return original
    return rearmor(original, await seal(after, { ...sealing, to: next.to }))
  } finally {
    first.fileKey.fill(0)
    container?.wipe()
    before?.wipe()
  }
}

function refuseUnmatched({ unmatched }: RecipientChanges): void {
  if (unmatched.length === 0) return
  throw new ErafError(
    'not_a_recipient',
    'Something in `remove` matches no recipient of the container, and no key of the keyring.',
    'Compare it with the recipients that `inspect` shows.',
  )
}

interface Sealing extends Omit<SealOptions, 'to'> {
  suite: number
  clear: readonly Field[]
  context: Uint8Array
}

/** A copy of the options, with the container's own settings for what they leave out. */
function readSealing(options: ResealOptions, opening: Opening): Sealing {
  const { registry, suite = opening.suite.id, clear = FIELDS.filter((field) => opening.clear?.has(field)) } = options
  return {
    registry,
    suite: chooseSuite({ suite, registry }).id,
    clear: Array.isArray(clear) ? [...clear] : clear,
    context: contextBytes(options.newContext ?? options.context),
    passphraseLimit: opening.passphraseLimit,
  }
}

function isSealedAs({ suite, clear, context }: Sealing, opening: Opening, container: Container): boolean {
  const staysPut = (field: Field): boolean => clear.includes(field) === Boolean(opening.clear?.has(field))
  const sameClear = FIELDS.every((field) => !container.has(field) || staysPut(field))
  return suite === opening.suite.id && sameClear && equalBytes(context, opening.context)
}
