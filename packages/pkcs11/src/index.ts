// Importing this registers the scheme `pkcs11:`, and the key types that a token can hold.
import { isErafError } from '@eraf/core/internal'
import { type KeySourceOptions, registerKeySource } from '@eraf/keys'
import '@eraf/keys/p256'
import '@eraf/keys/p384'
import '@eraf/keys/p521'
import '@eraf/keys/rsa'
import { type Pkcs11Options, pkcs11Key, pkcs11PublicKey, pkcs11Recipient, testedKey } from './key.js'
import { PIN_HINT, pinRequired } from './login.js'

export { type Pkcs11Options, pkcs11Key, pkcs11PublicKey, pkcs11Recipient } from './key.js'

function withPrompt({ askSecret }: KeySourceOptions = {}): Pkcs11Options {
  if (!askSecret) return {}
  return {
    pin: (token) =>
      askSecret(`PIN for the token ${token}`, PIN_HINT).catch((error) => {
        throw isErafError(error, 'passphrase_required') ? pinRequired(token) : error
      }),
  }
}

registerKeySource({
  scheme: 'pkcs11',
  // After a prompt the session stays open, so that the command's next key does not ask for the PIN again.
  recipient: async (uri, options) =>
    options?.askSecret ? (await testedKey(uri, withPrompt(options))).publicKey : pkcs11Recipient(uri),
  publicKey: (uri, options) => pkcs11PublicKey(uri, withPrompt(options)),
  identity: (uri, options) => pkcs11Key(uri, withPrompt(options)),
})
