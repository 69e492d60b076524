// Keys that are named by a URI, such as `pkcs11:token=ca`, and found by a plug-in.
import { ErafError, type Identity, type MaybePromise, type Recipient } from '@eraf/core'
import { invalidArgument } from '../errors.js'
import type { PrivateKey } from '../model/private-key.js'
import type { PublicKey } from '../model/public-key.js'

/** What the caller of a key source offers it. */
export interface KeySourceOptions {
  /** Asks the user for a PIN or the like, without echo. `orElse` is the error's hint if nobody can be asked. */
  askSecret?(question: string, orElse: string): Promise<string>
  /** The ID of the key that the caller expects, so that a source with several versions of a key gives the right one. */
  keyId?: Uint8Array
}

/** Finds the keys of one URI scheme. */
export interface KeySource {
  /** Without the colon. It has two characters or more, so that a Windows drive letter is not taken for one. */
  readonly scheme: string
  /** The key to seal to. `uri` includes the scheme. */
  recipient(uri: string, options?: KeySourceOptions): MaybePromise<Recipient>
  /** The key to open with. */
  identity(uri: string, options?: KeySourceOptions): MaybePromise<Identity>
  /** The key to verify with. Without this method it is `recipient`, which must then give a `PublicKey`. */
  publicKey?(uri: string, options?: KeySourceOptions): MaybePromise<PublicKey>
  /** The key to sign with, also for a CA. Without this method it is `identity`, which must then give a `PrivateKey`. */
  privateKey?(uri: string, options?: KeySourceOptions): MaybePromise<PrivateKey>
}

/** RFC 3986, section 3.1. */
const SCHEME = /^([a-z][a-z\d+.-]+):/i

const sources = new Map<string, KeySource>()

const schemeOf = (uri: string): string | undefined => SCHEME.exec(uri)?.[1]?.toLowerCase()

/** Adds a key source. A taken scheme is `duplicate_id`; the same source twice is harmless. */
export function registerKeySource(source: KeySource): void {
  const scheme = typeof source?.scheme === 'string' ? source.scheme.toLowerCase() : ''
  const hasMethods = typeof source?.recipient === 'function' && typeof source.identity === 'function'
  if (schemeOf(`${scheme}:`) !== scheme || !hasMethods) {
    throw invalidArgument(
      'This is not a valid key source.',
      'Give it recipient, identity, and a scheme of two or more letters or digits, without the colon.',
    )
  }
  // did:key is a public key written out.
  if (scheme === 'did' || (sources.get(scheme) ?? source) !== source) {
    throw new ErafError('duplicate_id', `The scheme ${scheme}: is taken.`, 'Choose another, or load only one of them.')
  }
  sources.set(scheme, source)
}

/** The source that is registered for a URI's scheme. For a path, or any other text, it is `undefined`. */
export function keySourceFor(uri: string): KeySource | undefined {
  return sources.get(schemeOf(uri) ?? '')
}
