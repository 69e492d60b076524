// For a file that `keys` do not open: did an earlier run finish it, or is it sealed to somebody else?
import {
  defaultRegistry,
  FIELDS,
  type Identity,
  type Inspection,
  inspect,
  type Recipient,
  type RecipientInfo,
  reseal,
  unseal,
} from '@eraf/core'
import { ifRefused, keyIdOf } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import type { Rekeying } from './options.js'

const PASSPHRASE_KIND = 2
const FIRST_USER_KIND = 0x8000

type Opens = (key: Identity) => Promise<boolean>

export async function isAlreadyRekeyed(bytes: Uint8Array, options: Rekeying): Promise<boolean> {
  const { to, keys, keyring, suite, clear, armor, registry, passphraseLimit } = options
  const found = inspect(bytes, { registry })
  if (suite !== undefined && (registry ?? defaultRegistry).get(suite).id !== found.suiteId) return false
  if (armor !== undefined && armor !== found.armored) return false

  const opening = { context: options.newContext ?? options.context, registry, passphraseLimit }
  // An empty field is never stored as clear, so only those known to be filled are compared with `clear`.
  let filled = FIELDS.filter((field) => field in found.fields)
  const opensWith: Opens = (key) =>
    fits(async () => {
      const container = await unseal(bytes, { ...opening, keys: [key] })
      filled = FIELDS.filter((field) => container.has(field))
      container.wipe()
    })
  // Without `to`, `reseal` succeeds only if it knows every slot.
  const coverEverySlot = (keys: readonly Identity[]): Promise<boolean> =>
    fits(() => reseal(bytes, undefined, { ...opening, keys, keyring }))

  let isDone: boolean
  if (options.add || options.remove) isDone = await hasListChanged(found, options, opensWith)
  else if (!to) isDone = await coverEverySlot(keys)
  else {
    isDone = await isSealedTo(to, found, options, opensWith)
    // One key that is listed twice would otherwise hide a slot that belongs to someone else.
    if (isDone && to.length > 1 && to.every(isIdentity)) isDone = await coverEverySlot(to)
  }
  return isDone && (!clear || filled.every((field) => clear.includes(field) === field in found.fields))
}

async function isSealedTo(
  to: readonly Recipient[],
  { recipients }: Inspection,
  { keys, newKeys = [] }: Rekeying,
  opensWith: Opens,
): Promise<boolean> {
  const wanted = to.map((recipient) => ({ kind: recipient.kind, hint: keyIdOf(recipient) }))
  if (comparable(wanted) !== comparable(recipients)) return false
  // The old keys count too: when only the context changes, a key ID proves nothing.
  const unused = new Set([...newKeys, ...keys])
  for (const recipient of to) {
    // A key in a service may be allowed to encrypt only.
    const opensItself = isIdentity(recipient) && !recipient.remote
    const candidates = opensItself ? [recipient] : [...unused].filter((key) => mayOpen(key, recipient))
    let opener: Identity | undefined
    for (const key of candidates) if (!opener && (await opensWith(key))) opener = key
    if (opener) unused.delete(opener)
    else if (!hasKeyId(recipient) || candidates.some(({ hint }) => hint?.length)) return false
  }
  return true
}

/** With `add` and `remove`, a finished file is one that `keys` open in the new context, or were removed from. */
async function hasListChanged({ recipients }: Inspection, options: Rekeying, opensWith: Opens): Promise<boolean> {
  const { keys, newKeys = [], add = [], remove = [] } = options
  const canOpen = (one: Recipient | string): one is Recipient & Identity =>
    typeof one !== 'string' && isIdentity(one) && !one.remote
  const isListed = async (one: Recipient | string) => (canOpen(one) ? opensWith(one) : hasSlotFor(recipients, one))
  for (const wanted of add) if (!(await isListed(wanted))) return false
  for (const unwanted of remove) if (await isListed(unwanted)) return false
  // A slot that hides its key ID may be that of someone to remove.
  if (remove.length > 0 && recipients.some(({ kind, hint }) => kind > PASSPHRASE_KIND && hint === '')) return false
  if (add.some(canOpen)) return true
  for (const key of [...keys, ...newKeys]) if (await opensWith(key)) return true
  // Nothing opened it, so the context may be wrong, and then a secret key that did not fit may still have its slot.
  const isGone = (one: Recipient | string) => !canOpen(one) || recipients.every(({ kind }) => kind !== one.kind)
  const isOwn = (one: Recipient | string) =>
    keys.some((key) => (typeof one === 'string' ? one === keyIdOf(key) : mayOpen(key, one)))
  return remove.every(isGone) && remove.some(isOwn)
}

/** By key ID, by a secret key's name, or by the type of a slot that has neither. */
function hasSlotFor(slots: readonly RecipientInfo[], wanted: Recipient | string): boolean {
  if (typeof wanted === 'string') return slots.some(({ type, hint }) => wanted === (hint || type))
  return slots.some(({ kind, hint }) => kind === wanted.kind && hint !== '' && hint === keyIdOf(wanted))
}

/** A secret key's name, and the hint of a user-defined kind, are no evidence of which key it is. */
const isPublicKind = (kind: number): boolean => kind > PASSPHRASE_KIND && kind < FIRST_USER_KIND
const hasKeyId = (key: Recipient): boolean => isPublicKind(key.kind) && keyIdOf(key) !== ''

function comparable(slots: readonly { kind: number; hint: string }[]): string {
  return String(slots.map(({ kind, hint }) => `${kind}:${isPublicKind(kind) ? hint : ''}`).sort())
}

function isIdentity(recipient: Recipient): recipient is Recipient & Identity {
  return typeof (recipient as Partial<Identity>).decapsulate === 'function'
}

function mayOpen(key: Identity, { kind, hint }: Recipient): boolean {
  return key.kind === kind && (!key.hint?.length || !hint?.length || equalBytes(key.hint, hint))
}

/** Any other error, such as damage or a KMS that is down, is more useful than "no key fits", and is rethrown. */
function fits(open: () => Promise<unknown>): Promise<boolean> {
  return open().then(() => true, ifRefused(false, 'no_matching_key', 'recipients_lost'))
}
