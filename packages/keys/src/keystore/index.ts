// The Ethereum keystore and its parts, for @eraf/wallet and @eraf/vrf only. It may change in any release.
export { fromHex, KeyFileJson, keyFileText } from './json.js'
export { checkKdf, deriveKey, type Kdf, type KdfInput } from './kdf.js'
export {
  ethereumAddressBytes,
  intoContainer,
  keyFromSecret,
  type PassphraseOptions,
  passphraseTo,
  publicHalf,
  withSecret,
} from './key.js'
export { type Keystore, type KeystoreOptions, lockKeystore, openKeystore } from './v3.js'
