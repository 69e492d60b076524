import { type Bytes, type Identity, Keyring, type ResealOptions } from '@eraf/core'
import { invalidArgument, RESEAL_OPTIONS } from '@eraf/core/internal'
import { checkBooleans, readOptions } from '../options.js'
import { UPDATING, type UpdateBytesOptions } from '../update.js'

/** How to open the files and how to seal them again. What is left out stays as it is in each file. */
export interface RekeyOptions extends Omit<ResealOptions, 'onRecipients'>, UpdateBytesOptions {
  /** Whether to write text. */
  armor?: boolean
  /** Keys that open the new recipients' slots, to recognise finished files. A secret key or passphrase in `to` needs none. */
  newKeys?: readonly Identity[]
  /** Gives each rekeyed file's result its `changes`: who gains and who loses access. */
  listChanges?: boolean
  /** Does all but write, and lists the changes. */
  dryRun?: boolean
  /** Seals each file in place of core's `reseal`, for rules that differ by file. What it throws fails that file. */
  reseal?: (bytes: Bytes, options: ResealOptions, file: string) => Promise<Uint8Array>
}

/** A checked copy, with the defaults filled in. */
export function readRekeyOptions(given: RekeyOptions): RekeyOptions {
  const known = [
    ...RESEAL_OPTIONS.filter((name) => name !== 'onRecipients'),
    ...UPDATING,
    'armor',
    'newKeys',
    'listChanges',
    'dryRun',
    'reseal',
  ]
  const options = readOptions(given, known)
  const { keys, to, add, remove, keyring, newContext, suite, clear, armor, dryRun, reseal, newKeys = [] } = options
  checkBooleans({ armor, dryRun })
  if (!Array.isArray(keys) || ![newKeys, add ?? [], remove ?? []].every(Array.isArray)) {
    throw invalidArgument('`keys`, `newKeys`, `add` or `remove` is not a list.', 'Pass an array, also for one key.')
  }
  const changesList = add !== undefined || remove !== undefined
  const keepsRecipients = [add, remove, keyring, reseal, newContext, suite, clear, armor].some(
    (one) => one !== undefined,
  )
  if (to === undefined ? !keepsRecipients : !(Array.isArray(to) && to.length > 0)) {
    throw invalidArgument('`to` lists no recipient.', 'List everyone who should be able to open the files.')
  }
  if (to && changesList) throw invalidArgument('`add` and `remove` do not go with `to`.', 'Use one or the other.')
  return {
    ...options,
    keys,
    // Indexed once, not for each file.
    keyring: Array.isArray(keyring) ? new Keyring(keyring) : keyring,
    skipUnchanged: options.skipUnchanged ?? changesList,
  }
}
