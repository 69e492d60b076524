import type { MaybePromise } from '@eraf/core'
import type { PrivateKey, PublicKey } from '@eraf/keys'

/** The owner's first step. */
export interface Offer {
  /** xA. */
  parameter: Uint8Array
  /** What the owner keeps until the answer comes. It is zeroed then, and may be empty. */
  secret: Uint8Array
}

/** The result of the exchange, which is the same on both sides. */
export interface Agreement {
  /** ShSe, as a fresh array, which is zeroed after use. */
  sharedSecret: Uint8Array
  contextRand?: Uint8Array
}

/** The items with which a saved state starts, before the cipher and the keys. */
export interface StateLayout {
  waiting(offer: Offer): unknown[]
  finished(xA: Uint8Array, xB: Uint8Array): unknown[]
  /** Throws if the items are not this suite's. Once the keys exist, its result is not used. */
  read(items: unknown[]): Offer
}

/** A key exchange: the owner sends xA, and the device answers with xB. */
export interface Suite {
  /** FDO's KexSuiteName, which is its ID. */
  readonly name: string
  /** Whether the device encrypts to the owner's RSA key. Only then do `answer` and `finish` get a key. */
  readonly usesOwnerKey?: boolean
  /** Whether it goes with this owner key, for a device with a P-256 or P-384 key. */
  fits(ownerKey: PublicKey): boolean
  offer(): MaybePromise<Offer>
  /** The device's step, whose `parameter` is xB. */
  answer(xA: Uint8Array, ownerKey: PublicKey | undefined): MaybePromise<Agreement & { parameter: Uint8Array }>
  finish(offer: Offer, xB: Uint8Array, key: PrivateKey | undefined): MaybePromise<Agreement>
  /** Without it, a state starts with xA and the owner's secret. */
  readonly state?: StateLayout
}
