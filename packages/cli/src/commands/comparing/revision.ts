// One revision of a file, opened for `diff` or `merge`.
import { armor, Container, type Holder, type Identity, type Inspection, inspect, unsealWithHolders } from '@eraf/core'
import { rearmor } from '@eraf/core/utils'
import { type KeyringFlags, readKeyring } from '../shared/keyring.js'
import type { Opener } from '../shared/open.js'

export interface Revision {
  info: Inspection
  /** All fields if `isWhole`, else the clear ones. */
  container: Container
  isWhole: boolean
  members: Member[]
  /** The armored file with a stand-in for its container, a character for each byte. Empty for a binary file. */
  frame: string
}

export interface Member extends Holder {
  /** The same in every revision that this recipient is in. Unknown for a slot with no key ID that no key opens. */
  id: string | undefined
}

const STAND_IN = Uint8Array.of(0, 3, 0)
/** The frame of armor with no text around it. */
export const BARE_FRAME = armor(STAND_IN)

/** What can be told without a key, which is all of a plain file. */
export async function readOutside(args: KeyringFlags, bytes: Uint8Array): Promise<Revision> {
  const info = inspect(bytes, { keyring: await readKeyring(args) })
  return {
    info,
    container: info.container ?? new Container(),
    isWhole: info.format === 'plain',
    members: info.recipients.map((info) => toMember({ info, key: undefined, recipient: undefined }, [])),
    frame: info.armored ? Buffer.from(rearmor(bytes, STAND_IN)).toString('latin1') : '',
  }
}

export async function openRevision(args: KeyringFlags, opener: Opener, bytes: Uint8Array): Promise<Revision> {
  const outside = await readOutside(args, bytes)
  if (outside.isWhole) return outside
  const keys = await opener.keysFor(outside.info)
  const options = { keys, keyring: await readKeyring(args), context: opener.context }
  const { container, holders } = await unsealWithHolders(bytes, options)
  return { ...outside, container, isWhole: true, members: holders.map((holder) => toMember(holder, keys)) }
}

export const isShared = ({ info }: Holder): boolean => info.type === 'secret-key' || info.type === 'passphrase'

function toMember(holder: Holder, keys: Identity[]): Member {
  const { info, key } = holder
  if (key) return { ...holder, id: `key ${keys.indexOf(key)}` }
  // A secret key's name is no evidence of which key it is.
  return { ...holder, id: info.hint && !isShared(holder) ? `${info.kind} ${info.hint}` : undefined }
}
