import type { Identity, ResealOptions, SealOptions } from '@eraf/core'
import { invalidArgument } from './errors.js'
import type { LockOptions } from './lock/lock.js'

/** How to open the files and how to seal them again. What is left out stays as it is in each file. */
export interface RekeyOptions extends ResealOptions, LockOptions {
  /** Whether to write text. */
  armor?: boolean
  /** Keys that open the new recipients' slots, to recognise finished files. A secret key or passphrase in `to` needs none. */
  newKeys?: readonly Identity[]
}

// `keys` belongs to `load`, and is the likeliest slip for `to`.
const NEED_RECIPIENTS = ['suite', 'clear', 'context', 'registry', 'passphraseLimit', 'keys']

/** Whether the caller means to seal. Half a request is refused: it must never yield a plain file. */
export function wantsSealing(options: Partial<SealOptions> | undefined): options is SealOptions {
  if (options === undefined) return false
  if (typeof options !== 'object' || options === null || Array.isArray(options) || 'encapsulate' in options) {
    throw invalidArgument('The options are not an object.', 'To seal, pass { to: [recipient] }.')
  }
  if (Array.isArray(options.to) && options.to.length > 0) return true
  const given = NEED_RECIPIENTS.some((name) => (options as Record<string, unknown>)[name] !== undefined)
  if (!given && !('to' in options)) return false
  throw invalidArgument(
    'There are options for sealing, but `to` lists no recipient.',
    'List the recipients, or leave out every sealing option to write a plain file.',
  )
}
