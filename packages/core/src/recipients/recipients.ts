import type { MaybePromise } from '../bytes.js'
import { SECRET_KEY_KIND } from '../format.js'
import { toHex } from '../text/encodings.js'
import { isPrintable, strictText } from '../text/text.js'
import type { PassphraseCost } from './passphrase-cost.js'

/** Someone to seal to. Kinds from 0x8000 up are free for users. */
export interface Recipient {
  readonly kind: number
  /** Up to 255 bytes, stored unencrypted, that help to find the key. */
  readonly hint?: Uint8Array
  /**
   * Tells two keys with the same hint apart, so that a keyring can hold one key twice and refuse two different ones.
   */
  readonly fingerprint?: string
  /** Set it if every secret is a fresh array, and it will be zeroed after use. */
  readonly freshSecrets?: boolean
  /** A passphrase's cost, so that the limit is checked before any hashing. */
  readonly cost?: PassphraseCost
  /** Throws if this key may keep a slot that it has, but must not get a new one. `seal` calls it first. */
  checkNew?(): void
  /** A secret of 16 bytes or more, and the public `params` from which the identity gets it back. */
  encapsulate(): MaybePromise<{ secret: Uint8Array; params: Uint8Array }>
}

/** Something that opens the slots of one kind. */
export interface Identity {
  readonly kind: number
  /** Slots with another hint are not offered to it. A secret key's hint only orders the attempts. */
  readonly hint?: Uint8Array
  /** Set it if every secret is a fresh array, and it will be zeroed after use. */
  readonly freshSecrets?: boolean
  /** Set it if `decapsulate` calls a service. The key is then tried only if no local key fits. */
  readonly remote?: boolean
  /** Whether to be offered a slot with another hint, as for a key with two names. It must make no call. */
  alsoOpens?(params: Uint8Array): boolean
  /** The slot's secret, or `null` for "not mine". Throw only if you cannot tell, as when a KMS is down. */
  decapsulate(params: Uint8Array): MaybePromise<Uint8Array | null>
  /** For `reseal`: the recipient of a slot that this opened. An identity that is also a `Recipient` needs none. */
  recipientFor?(params: Uint8Array): MaybePromise<Recipient>
}

const KIND_NAMES: Record<number, string> = {
  1: 'secret-key',
  2: 'passphrase',
  3: 'rsa',
  5: 'vault',
  6: 'aws-kms',
  16: 'p256',
  17: 'p384',
  18: 'p521',
  22: 'secp256k1',
  32: 'x25519',
  25722: 'xwing',
}

/** The kinds whose hint is text: a secret key's name, or the URI of a key in a service. */
const TEXT_HINTS = [SECRET_KEY_KIND, 5, 6]

export function hexId(id: number): string {
  return `0x${id.toString(16).padStart(4, '0')}`
}

export function kindName(kind: number): string {
  return KIND_NAMES[kind] ?? hexId(kind)
}

/** A name or URI as text that is safe to print; a key ID, or any other binary hint, in hex. */
export function hintText(kind: number, hint: Uint8Array): string {
  const text = TEXT_HINTS.includes(kind) || !KIND_NAMES[kind] ? strictText(hint) : undefined
  return text !== undefined && isPrintable(text) ? text : toHex(hint)
}

export function describeSlots(slots: readonly { kind: number; hint: Uint8Array }[]): string {
  return slots.map(({ kind, hint }) => kindName(kind) + (hint.length ? ` (${hintText(kind, hint)})` : '')).join(', ')
}
