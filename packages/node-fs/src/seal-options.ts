import type { Identity, ResealOptions, SealOptions } from '@eraf/core'
import { invalidArgument } from './errors.js'
import type { LockOptions } from './lock/lock.js'

/** How to open the files and how to seal them again. What is left out stays as it is in each file. */
export interface RekeyOptions extends Omit<ResealOptions, 'onRecipients'>, LockOptions {
  /** Whether to write text. */
  armor?: boolean
  /** As in `updateBytes`. */
  ignoreAcl?: boolean
  /** Keys that open the new recipients' slots, to recognise finished files. A secret key or passphrase in `to` needs none. */
  newKeys?: readonly Identity[]
  /** Gives each rekeyed file's result its `changes`: who gains and who loses access. */
  listChanges?: boolean
  /** Does all but write, and lists the changes. */
  dryRun?: boolean
}

// `keys` belongs to `load`, and is the likeliest slip for `to`.
const NEED_RECIPIENTS = ['suite', 'clear', 'context', 'registry', 'passphraseLimit', 'keys', 'keyring']
const NEED_SEALED_FILE = ['add', 'remove']

/** Whether the caller means to seal. Half a request is refused: it must never yield a plain file. */
export function wantsSealing(options: Partial<SealOptions> | undefined): options is SealOptions {
  if (options === undefined) return false
  if (typeof options !== 'object' || options === null || Array.isArray(options) || 'encapsulate' in options) {
    throw invalidArgument('The options are not an object.', 'To seal, pass { to: [recipient] }.')
  }
  const isGiven = (name: string): boolean => (options as Record<string, unknown>)[name] !== undefined
  if (NEED_SEALED_FILE.some(isGiven)) {
    throw invalidArgument('`add` and `remove` are for a file that is sealed already.', 'Pass its `keys`, or use `to`.')
  }
  if (Array.isArray(options.to) && options.to.length > 0) return true
  if (!NEED_RECIPIENTS.some(isGiven) && !('to' in options)) return false
  throw invalidArgument(
    'There are options for sealing, but `to` lists no recipient.',
    'List the recipients, or leave out every sealing option to write a plain file.',
  )
}
