import { type Bytes, type BytesOrText, copyBytes, equalBytes, type MaybePromise } from '../bytes.js'
import { Container } from '../container/container.js'
import { FIELDS } from '../container/fields.js'
import { ErafError } from '../errors.js'
import { checkTypes, readOptions } from '../options.js'
import { withFileKey } from '../sealed/find-file-key.js'
import { contextBytes } from '../sealed/schedule.js'
import { type SealOptions, seal } from '../sealed/seal.js'
import { openBody, startOpening, type UnsealOptions } from '../sealed/unseal.js'
import { chooseSuite } from '../suites/registry.js'
import { rearmor } from '../text/armor.js'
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
   * Called with who gains and who loses access, before `change` runs. If it throws, nothing is sealed. Without it, an
   * item of `remove` that matches nobody is the error `not_a_recipient`.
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
  given: ResealOptions,
): Promise<Bytes | string> {
  const options = readOptions(given, RESEAL_OPTIONS)
  const { registry, passphraseLimit, skipUnchanged, onRecipients = refuseUnmatched } = options
  checkTypes('function', { change: change ?? undefined, onRecipients })
  checkTypes('boolean', { skipUnchanged })
  const original = typeof input === 'string' ? input : copyBytes(input, 'The input')
  const opening = startOpening(original, options)
  const request = readRequest(options, !change)
  const wasClear = FIELDS.filter((field) => opening.clear?.has(field))
  const clear = options.clear ?? wasClear
  const suite = chooseSuite({ suite: options.suite ?? opening.suite.id, registry }).id
  const context = contextBytes(options.newContext ?? options.context)
  const keepsSettings = (container: Container): boolean =>
    suite === opening.suite.id &&
    equalBytes(context, opening.context) &&
    FIELDS.every((field) => !container.has(field) || clear.includes(field) === wasClear.includes(field))

  return withFileKey(opening, async (unlocked) => {
    const container = await openBody(unlocked)
    const before = skipUnchanged ? container.clone() : undefined
    try {
      const { to, changes, isSame } = await nextRecipients(unlocked, request)
      onRecipients(changes)
      const returned = await change?.(container)
      const after = returned instanceof Container ? returned : container
      if (isSame && before?.equals(after) && keepsSettings(after)) return original
      return rearmor(original, await seal(after, { to, clear, suite, context, registry, passphraseLimit }))
    } finally {
      container.wipe()
      before?.wipe()
    }
  })
}

function refuseUnmatched({ unmatched }: RecipientChanges): void {
  if (unmatched.length === 0) return
  throw new ErafError(
    'not_a_recipient',
    'Something in `remove` matches no recipient of the container, and no key of the keyring.',
    'Compare it with the recipients that `inspect` shows.',
  )
}
