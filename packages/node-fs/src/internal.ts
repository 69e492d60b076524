// For the other @eraf packages only. It may change in any release.
export { toPath, toPaths } from './disk/paths.js'
export { keyFileName, registeredRecipient } from './keyring.js'
export { copyOptions } from './options.js'
export { inOrder } from './rekey/rekey.js'
