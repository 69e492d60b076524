// For the other @eraf packages only. It may change in any release.
export { inOrder, together } from './concurrency.js'
export { toPath, toPaths } from './disk/paths.js'
export { explained } from './errors.js'
export { keyFileName, registeredRecipient } from './keyring.js'
