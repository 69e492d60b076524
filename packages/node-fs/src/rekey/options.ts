import { type Bytes, type Identity, Keyring, type Recipient, type ResealOptions } from '@eraf/core'
import { checkTypes, invalidArgument, looksLikeContent, RESEAL_OPTIONS, readOptions } from '@eraf/core/internal'
import { UPDATING, type UpdateBytesOptions } from '../update.js'

/** Several keys or key IDs to remove, such as all of one person's. It is enough that one of them matches. */
export interface Removal {
  /** What an error calls them. */
  name: string
  keys: readonly (Recipient | string)[]
}

/** How to open the files and how to seal them again. What is left out stays as it is in each file. */
export interface RekeyOptions extends Omit<ResealOptions, 'onRecipients' | 'remove'>, UpdateBytesOptions {
  /** Recipients to leave out, as for `reseal`, or groups of them. */
  remove?: readonly (Recipient | string | Removal)[]
  /** Whether to write text. */
  armor?: boolean
  /** Private keys of the new recipients, to recognise finished files. A secret key or passphrase in `to` needs none. */
  newKeys?: readonly Identity[]
  /** Gives each rekeyed file's result its `changes`: who gains and who loses access. */
  listChanges?: boolean
  /** Writes nothing, and lists the changes. */
  dryRun?: boolean
  /** Seals each file in place of core's `reseal`, for rules that differ by file. What it throws fails that file. */
  reseal?: (bytes: Bytes, options: ResealOptions, file: string) => Promise<Uint8Array>
}

/** The checked options, with `remove` as `reseal` takes it. */
export type Rekeying = Omit<RekeyOptions, 'remove'> & Pick<ResealOptions, 'remove'>

const OWN = ['armor', 'newKeys', 'listChanges', 'dryRun', 'reseal']

/** Checks the options once, so that a mistake ends the run and does not fail each file in turn. */
export function readRekeyOptions(given: RekeyOptions): { options: Rekeying; removals: Removal[] } {
  const options = readOptions(given, [...RESEAL_OPTIONS.filter((name) => name !== 'onRecipients'), ...UPDATING, ...OWN])
  const { keys, to, add, remove, keyring, newContext, suite, clear, armor, listChanges, dryRun, reseal } = options
  checkTypes('boolean', { armor, listChanges, dryRun })
  if (![keys, options.newKeys ?? [], add ?? [], remove ?? []].every(Array.isArray)) {
    throw invalidArgument('`keys`, `newKeys`, `add` or `remove` is not a list.', 'Pass an array, also for one key.')
  }
  const changesList = add !== undefined || remove !== undefined
  const changesOther = [keyring, reseal, newContext, suite, clear, armor].some((one) => one !== undefined)
  if (to === undefined ? !changesList && !changesOther : !(Array.isArray(to) && to.length > 0)) {
    throw invalidArgument('`to` lists no recipient.', 'List everyone who should be able to open the files.')
  }
  if (to && changesList) throw invalidArgument('`add` and `remove` do not go with `to`.', 'Use one or the other.')
  const removals = groupRemovals(remove ?? [])
  const checked = {
    remove: remove && removals.flatMap((removal) => removal.keys),
    // Indexed once, not for each file.
    keyring: Array.isArray(keyring) ? new Keyring(keyring) : keyring,
    skipUnchanged: options.skipUnchanged ?? changesList,
  }
  return { options: { ...options, ...checked }, removals }
}

/** Each ID or name is a group. The single keys form one together, since they may be all the keys of one person. */
function groupRemovals(items: readonly (Recipient | string | Removal)[]): Removal[] {
  const name = 'The key to remove'
  const groups: Removal[] = []
  const keys: Recipient[] = []
  for (const item of items) {
    if (typeof item === 'string') groups.push({ name: looksLikeContent(item) ? name : item, keys: [item] })
    else if (Array.isArray((item as Removal)?.keys))
      groups.push({ ...(item as Removal), keys: [...(item as Removal).keys] })
    else keys.push(item as Recipient)
  }
  return keys.length > 0 ? [...groups, { name, keys }] : groups
}
