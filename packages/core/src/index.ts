export type { Bytes, BytesOrText, MaybePromise } from './bytes.js'
export {
  Container,
  type ContainerInit,
  type ContainerSummary,
  encode,
  encodeInto,
  type Notice,
  secretNames,
} from './container/container.js'
export { decode } from './container/decode.js'
export { FIELDS, type Field, isValidName, reservedName, SECRET_FIELDS, variableName } from './container/fields.js'
export type { NamedFields } from './container/named-fields.js'
export { type ByteSource, readBytes, toBlob } from './container/streams.js'
export { ErafError, type ErrorCode } from './errors.js'
export type { RecipientInfo } from './recipients/describe.js'
export { Keyring, type KeyringEntry, type KeyringInput } from './recipients/keyring.js'
export type { PassphraseCost, PassphraseLimit } from './recipients/passphrase-cost.js'
export type { Identity, Recipient } from './recipients/recipients.js'
export { type RemoteKey, type RemoteKeyOptions, remoteKey } from './recipients/remote-key.js'
export {
  formatSecretKey,
  generateSecretKey,
  parseSecretKey,
  type SecretKey,
  secretKey,
} from './recipients/secret-key.js'
export { type Holder, unsealWithHolders } from './reseal/holders.js'
export type { RecipientChanges } from './reseal/next-recipients.js'
export { type Change, type ResealOptions, reseal } from './reseal/reseal.js'
export { decryptField, encryptField, type FieldOptions } from './sealed/field-encryption.js'
export { type Inspection, inspect } from './sealed/inspect.js'
export { type SealOptions, seal } from './sealed/seal.js'
export { type UnsealOptions, unseal } from './sealed/unseal.js'
export {
  type CipherSuite,
  createRegistry,
  defaultRegistry,
  type Registry,
  registerSuite,
  type SuiteOptions,
} from './suites/registry.js'
export { armor } from './text/armor.js'
export { dearmor } from './text/dearmor.js'
