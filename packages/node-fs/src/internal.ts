// For the other @eraf packages only. It may change in any release.

export { inOrder, together } from './concurrency.js'
export { toPath, toPaths } from './disk/paths.js'
export { keyFileName, registeredRecipient } from './keyring.js'
export { copyOptions } from './options.js'
export { inForm } from './update.js'
