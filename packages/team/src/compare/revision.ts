// One revision of a file, opened for `diff` or `merge`.
import type { Holder, Identity, Inspection, KeyringInput, UnsealOptions } from '@eraf/core'
import { armor, Container, FIELDS, inspect, unsealWithHolders } from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import type { Access } from '../access/access.js'
import { isShared } from '../labels.js'

/** How to open the revisions of a file, and to identify their recipients. */
export interface RevisionOptions extends Partial<Pick<UnsealOptions, 'keys' | 'context'>> {
  keyring?: KeyringInput
  /** The file's access file, if it has one. */
  access?: Access
}

export interface Revision {
  info: Inspection
  /** All fields if `isOpen`, else the clear ones. */
  container: Container
  isOpen: boolean
  slots: Slot[]
  /** The bytes of an armored file, a character for each, with a placeholder for its container. Empty if it is binary. */
  frame: string
}

export interface Slot extends Holder {
  /** The same in every revision that this recipient is in. Unknown for a slot with no key ID that no key opens. */
  id: string | undefined
}

const PLACEHOLDER = Uint8Array.of(0, 3, 0)
/** The frame of armor with no text around it. */
export const BARE_FRAME = armor(PLACEHOLDER)

/** Without `keys`, only the clear part of a sealed file is read. */
export async function openRevision(bytes: Uint8Array, options: RevisionOptions): Promise<Revision> {
  const { keys = [], context, access } = options
  const keyring = access?.keyringWith([], options.keyring) ?? options.keyring
  const info = inspect(bytes.slice(), { keyring })
  const frame = info.armored ? Buffer.from(rearmor(bytes, PLACEHOLDER)).toString('latin1') : ''
  if (info.format === 'plain' || keys.length === 0) {
    const slots = info.recipients.map((info) => toSlot({ info, key: undefined, recipient: undefined }, keys))
    return { info, frame, container: info.container ?? new Container(), isOpen: info.format === 'plain', slots }
  }
  const { container, holders } = await unsealWithHolders(bytes, { keys, context, keyring })
  return { info, frame, container, isOpen: true, slots: holders.map((holder) => toSlot(holder, keys)) }
}

function toSlot(holder: Holder, keys: readonly Identity[]): Slot {
  const { info, key } = holder
  if (key) return { ...holder, id: `key ${keys.indexOf(key)}` }
  // A secret key's name is no evidence of which key it is.
  return { ...holder, id: info.hint && !isShared(info) ? `${info.kind} ${info.hint}` : undefined }
}

/** The field names that any of them has, the twelve first. */
export function namesIn(containers: (Container | undefined)[]): string[] {
  const named = new Set(containers.flatMap((container) => [...(container?.named.keys() ?? [])]))
  return [...FIELDS.filter((field) => containers.some((container) => container?.has(field))), ...[...named].sort()]
}

/** An empty named field is not the same as none. */
export function isSameValue(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? equalBytes(a, b) : a === b
}
