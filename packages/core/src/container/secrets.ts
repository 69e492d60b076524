import { holdsPrivateKey } from '../text/text.js'
import type { Container } from './container.js'
import { reservedName } from './names.js'

/**
 * The names of the fields that must not lie in a plain file: the private key, token and password, any other field that
 * holds a private key, and every named field.
 */
export function secretNames(container: Container): string[] {
  const isSecret = ([name, value]: [string, Uint8Array]): boolean =>
    !reservedName(name) || ['privateKey', 'token', 'password'].includes(name) || holdsPrivateKey(value)
  return container
    .entries()
    .filter(isSecret)
    .map(([name]) => name)
}
