// One revision of a file, opened for `diff` or `merge`.
import {
  armor,
  Container,
  FIELDS,
  type Holder,
  type Identity,
  type Inspection,
  inspect,
  type KeyringInput,
  type UnsealOptions,
  unsealWithHolders,
} from '@eraf/core'
import { rearmor } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import type { Access } from '../access/access.js'
import { isShared } from '../labels.js'

/** How to open the revisions of a file, and to know their recipients. */
export interface RevisionOptions extends Partial<Pick<UnsealOptions, 'keys' | 'context'>> {
  keyring?: KeyringInput
  /** The file's access file, if it has one. */
  access?: Access
}

export interface Revision {
  info: Inspection
  /** All fields if `isWhole`, else the clear ones. */
  container: Container
  isWhole: boolean
  slots: Slot[]
  /** The armored file with a stand-in for its container, a character for each byte. Empty for a binary file. */
  frame: string
}

export interface Slot extends Holder {
  /** The same in every revision that this recipient is in. Unknown for a slot with no key ID that no key opens. */
  id: string | undefined
}

const STAND_IN = Uint8Array.of(0, 3, 0)
/** The frame of armor with no text around it. */
export const BARE_FRAME = armor(STAND_IN)

const keyringOf = ({ access, keyring }: RevisionOptions) => access?.keyringWith([], keyring) ?? keyring

/** What can be told without a key, which is all of a plain file. */
export function readOutside(bytes: Uint8Array, options: RevisionOptions): Revision {
  const info = inspect(bytes.slice(), { keyring: keyringOf(options) })
  return {
    info,
    container: info.container ?? new Container(),
    isWhole: info.format === 'plain',
    slots: info.recipients.map((info) => toSlot({ info, key: undefined, recipient: undefined }, [])),
    frame: info.armored ? Buffer.from(rearmor(bytes, STAND_IN)).toString('latin1') : '',
  }
}

/** Without `keys`, a sealed file is read from outside. */
export async function openRevision(bytes: Uint8Array, options: RevisionOptions): Promise<Revision> {
  const outside = readOutside(bytes, options)
  const { keys = [], context } = options
  if (outside.isWhole || keys.length === 0) return outside
  const { container, holders } = await unsealWithHolders(bytes, { keys, context, keyring: keyringOf(options) })
  return { ...outside, container, isWhole: true, slots: holders.map((holder) => toSlot(holder, keys)) }
}

function toSlot(holder: Holder, keys: readonly Identity[]): Slot {
  const { info, key } = holder
  if (key) return { ...holder, id: `key ${keys.indexOf(key)}` }
  // A secret key's name is no evidence of which key it is.
  return { ...holder, id: info.hint && !isShared(info) ? `${info.kind} ${info.hint}` : undefined }
}

/** The names that any of them has, the twelve first. */
export function namesIn(containers: (Container | undefined)[]): string[] {
  const named = new Set(containers.flatMap((container) => [...(container?.named.keys() ?? [])]))
  return [...FIELDS.filter((field) => containers.some((container) => container?.has(field))), ...[...named].sort()]
}

/** An empty named field is not the same as none. */
export function isSameValue(a: Uint8Array | undefined, b: Uint8Array | undefined): boolean {
  return a && b ? equalBytes(a, b) : a === b
}
