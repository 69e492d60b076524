export { type KeyFileOptions, parseIdentity, parseRecipient } from './key-file.js'
export { readsAsOtherKey } from './other-key.js'
export { type KeyInput, type ParseOptions, type ParsePrivateOptions, parsePrivateKey, parsePublicKey } from './parse.js'
