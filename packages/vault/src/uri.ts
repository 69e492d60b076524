// vault:MOUNT/NAME. It may come from a file that someone else wrote, so it can name a key and nothing more.
import { invalidArgument } from '@eraf/core/internal'

/** A key of a transit engine. */
export interface KeyName {
  /** With the scheme in lower case. */
  uri: string
  mount: string
  name: string
}

/** No part starts with a dot, and none holds a character that means something in a URL. */
const URI = /^vault:((?:\w[\w.@-]*\/)+)(\w[\w.-]*)$/i
/** Vault's own paths. A request to one of them would do something other than encrypt or sign. */
const RESERVED_MOUNT = /^(?:auth|cubbyhole|identity)\/|(?:^|\/)sys\//i
/** The URI is a slot's hint. */
const MAX_LENGTH = 255

export function parseUri(text: string): KeyName {
  const [, path, name] = (typeof text === 'string' && text.length <= MAX_LENGTH && URI.exec(text)) || []
  if (path && name && !RESERVED_MOUNT.test(path)) return { uri: `vault:${path}${name}`, mount: path.slice(0, -1), name }
  throw invalidArgument(
    'This is not the name of a key in a transit engine of Vault.',
    "Write vault:MOUNT/NAME, such as vault:transit/app. The server's address goes in VAULT_ADDR.",
  )
}
