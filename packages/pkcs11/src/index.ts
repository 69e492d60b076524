// Importing this registers the scheme `pkcs11:`, and the key types that a token can hold.
import { type KeySourceOptions, registerKeySource } from '@eraf/keys'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import { keyThatOpens, pkcs11Key, pkcs11PublicKey, pkcs11Recipient } from './key.js'
import type { Pkcs11Options } from './options.js'
import { PIN_HINT, pinRequired } from './pin.js'

export { pkcs11Key, pkcs11PublicKey, pkcs11Recipient } from './key.js'
export type { Pkcs11Options } from './options.js'

function asking({ askSecret }: KeySourceOptions = {}): Pkcs11Options {
  if (!askSecret) return {}
  return {
    pin: (token) =>
      askSecret(`PIN for the token ${token}`, PIN_HINT).catch((error) => {
        throw error?.code === 'passphrase_required' ? pinRequired(token) : error
      }),
  }
}

registerKeySource({
  scheme: 'pkcs11',
  // Where a person types the PIN, the login is kept, or the command's next key would ask for it again.
  recipient: async (uri, options) =>
    options?.askSecret ? (await keyThatOpens(uri, asking(options))).publicKey : pkcs11Recipient(uri),
  publicKey: (uri, options) => pkcs11PublicKey(uri, asking(options)),
  identity: (uri, options) => pkcs11Key(uri, asking(options)),
})
