export { type OpenSshOptions, toOpenSsh } from '../encoding/openssh-key.js'
export { type KeyFileOptions, parseIdentity, parseRecipient, type RecipientOptions } from './key-file.js'
export {
  type KeyListOptions,
  type NamedRecipient,
  parseIdentities,
  parseNamedRecipients,
  parseRecipients,
  type RecipientListOptions,
} from './key-list.js'
export { readsAsOtherKey } from './other-key.js'
export { type KeyInput, type ParseOptions, type ParsePrivateOptions, parsePrivateKey, parsePublicKey } from './parse.js'
