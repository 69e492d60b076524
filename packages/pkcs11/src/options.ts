// Apart from the code, so that the public types need none of Node's.
import type { MaybePromise } from '@eraf/core'

/** A PIN, or a function that is given the token's label and asks for it. */
export type Pin = string | ((token: string) => MaybePromise<string>)

/** Options of `pkcs11Key`, `pkcs11Recipient` and `pkcs11PublicKey`. */
export interface Pkcs11Options {
  /** The PIN, or a function that asks for it. That is called only if the URI has no `pin-source` and a login is due. */
  pin?: Pin
}
