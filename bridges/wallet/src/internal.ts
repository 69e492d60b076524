// For @eraf/vrf only, whose key file holds an Ethereum keystore. It may change in any release.
export { parseHex } from './arguments.js'
export { KeyFileJson, keyFileText } from './key-files/json.js'
export { type KeystoreOptions, lockKeystore, openKeystore } from './key-files/keystore.js'
export { type Kdf, type PassphraseOptions, passphraseOptions } from './key-files/passphrase.js'
export { intoContainer, publicHalf, withSecret } from './keys.js'
