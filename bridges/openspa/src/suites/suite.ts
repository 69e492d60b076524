import type { MaybePromise } from '@eraf/core'
import type { PrivateKey, PublicKey } from '@eraf/keys'

/** Finds the sender's key from the packet, which is not yet authentic. `undefined` stands for an unknown sender. */
export type FindSender = (packet: Uint8Array) => Promise<PublicKey | undefined>

/** How a packet becomes the body of a datagram. A suite gets keys only if it has a `keyType`. */
export interface Suite {
  /** Its byte in the header. */
  readonly id: number
  readonly name: string
  /** The type that the keys of both sides must have. */
  readonly keyType?: string
  secure(header: Uint8Array, packet: Uint8Array, key?: PrivateKey, receiver?: PublicKey): MaybePromise<Uint8Array>
  /** The packet, if it and the header are authentic. `undefined` and any exception all give the same error. */
  unlock(
    header: Uint8Array,
    body: Uint8Array,
    key: PrivateKey | undefined,
    findSender: FindSender,
  ): MaybePromise<Uint8Array | undefined>
}
