// For @eraf/wallet only. It may change in any release.
export { pbkdf2, scrypt } from './kdf.js'
export { askPassphrase } from './passphrase.js'
