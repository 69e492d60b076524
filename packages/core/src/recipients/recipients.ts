import type { MaybePromise } from '../bytes.js'
import type { PassphraseCost } from './passphrase-cost.js'

/** Someone to seal to. Kinds from 0x8000 up are free for users. */
export interface Recipient {
  readonly kind: number
  /** Up to 255 bytes, stored unencrypted, that help to find the key. */
  readonly hint?: Uint8Array
  /** Lets a keyring tell one key that is listed twice from two different keys with the same hint. */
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
