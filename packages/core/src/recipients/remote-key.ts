import { toBytes } from '../bytes.js'
import { invalidArgument } from '../errors.js'
import { checkOptions } from '../options.js'
import type { Identity, Recipient } from './recipients.js'

/** A symmetric key that stays in a service. It goes into `to`, `keys` and a keyring. */
export interface RemoteKey extends Recipient, Identity {
  readonly remote: true
}

/** The name of a remote key, and the two calls to its service. Each must return a new array, which is zeroed. */
export interface RemoteKeyOptions
  extends Pick<Recipient, 'kind' | 'encapsulate'>,
    Pick<Identity, 'decapsulate' | 'alsoOpens'> {
  /** The key's ID, stored unencrypted in each of its slots: 1 to 255 bytes. */
  uri: string
}

/** Makes a key of a service's encrypt and decrypt calls. Nothing is called until a slot is made or opened. */
export function remoteKey(options: RemoteKeyOptions): RemoteKey {
  checkOptions(options, ['kind', 'uri', 'encapsulate', 'decapsulate', 'alsoOpens'])
  const { kind, uri } = options
  const hint = toBytes(uri, "The key's URI")
  if (hint.length === 0 || hint.length > 255) {
    throw invalidArgument("The key's URI is empty or too long.", 'Use 1 to 255 bytes.')
  }
  return {
    kind,
    hint,
    fingerprint: uri,
    remote: true,
    freshSecrets: true,
    encapsulate: () => options.encapsulate(),
    decapsulate: (params) => options.decapsulate(params),
    alsoOpens: (params) => options.alsoOpens?.(params) ?? false,
  }
}
