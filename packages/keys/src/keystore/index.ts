// For the authors of wallet formats: the Ethereum keystore and its parts. Users want @eraf/wallet or @eraf/vrf.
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
