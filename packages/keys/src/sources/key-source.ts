// Keys that are named by a URI, such as `pkcs11:token=ca`, and found by a plug-in.
import { ErafError, type Identity, type MaybePromise, type Recipient } from '@eraf/core'
import { invalidArgument } from '../errors.js'

/** What the caller of a key source offers it. */
export interface KeySourceOptions {
  /** Asks the user for a PIN or the like, without echo. `orElse` is the error's hint if nobody can be asked. */
  askSecret?(question: string, orElse: string): Promise<string>
}

/** Finds the keys of one URI scheme. To sign or to be a CA's key, an identity must be a `PrivateKey`. */
export interface KeySource {
  /** Without the colon. It has two characters or more, so that a Windows drive is no scheme. */
  readonly scheme: string
  /** The key to seal to, or to verify with. `uri` is whole, with its scheme. */
  recipient(uri: string, options?: KeySourceOptions): MaybePromise<Recipient>
  /** The key to open or to sign with. */
  identity(uri: string, options?: KeySourceOptions): MaybePromise<Identity>
}

/** RFC 3986, section 3.1. */
const SCHEME = /^([a-z][a-z\d+.-]+):/i

const sources = /* @__PURE__ */ new Map<string, KeySource>()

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
