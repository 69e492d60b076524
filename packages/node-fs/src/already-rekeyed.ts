// Tells a file that an earlier run finished from one that is sealed to somebody else.
import {
  defaultRegistry,
  ErafError,
  FIELDS,
  type Field,
  type Identity,
  type Inspection,
  inspect,
  type Recipient,
  reseal,
  unseal,
} from '@eraf/core'
import { equalBytes, pickOptions, RESEAL_OPTIONS, UNSEAL_OPTIONS } from '@eraf/core/utils'
import { toHex } from './hex.js'
import type { RekeyOptions } from './seal-options.js'

const PASSPHRASE_KIND = 2
const FIRST_USER_KIND = 0x8000

export async function isAlreadyRekeyed(bytes: Uint8Array, options: RekeyOptions): Promise<boolean> {
  const found = inspect(bytes, { registry: options.registry })
  const { to, keys, newKeys = [], suite, armor } = options
  if (suite !== undefined && (options.registry ?? defaultRegistry).get(suite).id !== found.suiteId) return false
  if (armor !== undefined && armor !== found.armored) return false
  if (to && slotsOf(to) !== slotsIn(found)) return false

  const opening = { ...options, to: undefined, add: [], remove: [], context: options.newContext ?? options.context }
  let filled = FIELDS.filter((field) => field in found.fields)
  const opens = (key: Identity): Promise<boolean> =>
    fits(async () => {
      const container = await unseal(bytes, { ...pickOptions(opening, UNSEAL_OPTIONS), keys: [key] })
      filled = FIELDS.filter((field) => container.has(field))
      container.wipe()
    })
  // Without `to`, `reseal` succeeds only if the keys open every slot.
  const openEverySlot = (keys: readonly Identity[]): Promise<boolean> =>
    fits(() => reseal(bytes, undefined, { ...pickOptions(opening, RESEAL_OPTIONS), keys }))

  if (options.add || options.remove) {
    return (await hasListChanged(found, options, opens)) && hasClearFields(found, filled, options)
  }
  if (!to) return (await openEverySlot(keys)) && hasClearFields(found, filled, options)
  // The old keys count too: when only the context changes, a key ID proves nothing.
  const spare = new Set([...newKeys, ...keys])
  for (const recipient of to) {
    const candidates = isIdentity(recipient) ? [recipient] : [...spare].filter((key) => mayOpen(key, recipient))
    let proof: Identity | undefined
    for (const key of candidates) if (!proof && (await opens(key))) proof = key
    if (proof) spare.delete(proof)
    else if (!keyIdOf(recipient) || candidates.some(({ hint }) => hint?.length)) return false
  }
  // One key that is listed twice would otherwise vouch for a stranger's slot.
  if (to.length > 1 && to.every(isIdentity) && !(await openEverySlot(to))) return false
  return hasClearFields(found, filled, options)
}

/** With `add` and `remove`, a finished file is one that `keys` open in the new context, or were removed from. */
async function hasListChanged(
  { recipients }: Inspection,
  { keys, newKeys = [], add = [], remove = [] }: RekeyOptions,
  opens: (key: Identity) => Promise<boolean>,
): Promise<boolean> {
  const isListed = async (wanted: Recipient | string): Promise<boolean> => {
    if (typeof wanted === 'string') return recipients.some(({ type, hint }) => wanted === (hint || type))
    if (isIdentity(wanted)) return opens(wanted)
    return recipients.some(({ kind, hint }) => kind === wanted.kind && hint !== '' && hint === keyIdOf(wanted))
  }
  for (const wanted of add) if (!(await isListed(wanted))) return false
  for (const unwanted of remove) if (await isListed(unwanted)) return false
  // A slot that hides its key ID may be that of someone to remove.
  if (remove.length > 0 && recipients.some(({ kind, hint }) => kind > PASSPHRASE_KIND && hint === '')) return false
  if (add.some(isIdentity)) return true
  for (const key of [...keys, ...newKeys]) if (await opens(key)) return true
  // Nothing opened it, so the context may be wrong, and then a secret key that did not fit may still have its slot.
  const isGone = (unwanted: Recipient | string): boolean =>
    typeof unwanted === 'string' || !isIdentity(unwanted) || recipients.every(({ kind }) => kind !== unwanted.kind)
  const isOwn = (unwanted: Recipient | string): boolean =>
    keys.some((key) => (typeof unwanted === 'string' ? unwanted === keyIdOf(key) : mayOpen(key, unwanted)))
  return remove.every(isGone) && remove.some(isOwn)
}

/** Kinds and key IDs, in a form that can be compared. A secret key's name is no evidence, so it is left out. */
function slotsOf(to: readonly Recipient[]): string {
  return to
    .map((recipient) => `${recipient.kind}:${keyIdOf(recipient)}`)
    .sort()
    .join()
}

function slotsIn({ recipients }: Inspection): string {
  return recipients
    .map(({ kind, hint }) => `${kind}:${isPublicKind(kind) ? hint : ''}`)
    .sort()
    .join()
}

function isPublicKind(kind: number): boolean {
  return kind > PASSPHRASE_KIND && kind < FIRST_USER_KIND
}

function keyIdOf({ kind, hint }: Recipient | Identity): string {
  return isPublicKind(kind) && hint ? toHex(hint) : ''
}

function isIdentity(recipient: Recipient): recipient is Recipient & Identity {
  return typeof (recipient as Partial<Identity>).decapsulate === 'function'
}

function mayOpen(key: Identity, { kind, hint }: Recipient): boolean {
  return key.kind === kind && (!key.hint?.length || !hint?.length || equalBytes(key.hint, hint))
}

/** An empty field is never stored as clear, so only those known to be `filled` count. */
function hasClearFields(found: Inspection, filled: readonly Field[], { clear }: RekeyOptions): boolean {
  return !clear || filled.every((field) => clear.includes(field) === field in found.fields)
}

/** Any other error, such as damage or a KMS that is down, says more than "no key fits" and so goes on. */
async function fits(open: () => Promise<unknown>): Promise<boolean> {
  try {
    await open()
    return true
  } catch (error) {
    if (error instanceof ErafError && ['no_matching_key', 'recipients_lost'].includes(error.code)) return false
    throw error
  }
}
