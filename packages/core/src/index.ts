export { armor, dearmor } from './armor.js'
export type { Bytes, BytesOrText, MaybePromise } from './bytes.js'
export { Container, type ContainerInit, type ContainerSummary, encode, encodeInto, type Notice } from './container.js'
export { decode } from './decode.js'
export { ErafError, type ErrorCode } from './errors.js'
export { decryptField, encryptField, type FieldOptions } from './field-encryption.js'
export { FIELDS, type Field, SECRET_FIELDS } from './fields.js'
export { type Holder, unsealWithHolders } from './holders.js'
export { type Inspection, inspect, type RecipientInfo } from './inspect.js'
export { Keyring, type KeyringEntry, type KeyringInput } from './keyring.js'
export type { RecipientChanges } from './next-recipients.js'
export type { PassphraseCost, PassphraseLimit } from './passphrase-cost.js'
export type { Identity, Recipient } from './recipients.js'
export {
  type CipherSuite,
  createRegistry,
  defaultRegistry,
  type Registry,
  registerSuite,
  type SuiteOptions,
} from './registry.js'
export { type Change, type ResealOptions, reseal } from './reseal.js'
export { type SealOptions, seal } from './seal.js'
export { formatSecretKey, generateSecretKey, parseSecretKey, type SecretKey, secretKey } from './secret-key.js'
export { type ByteSource, MEDIA_TYPE, readBytes, toBlob } from './streams.js'
export { type UnsealOptions, unseal } from './unseal.js'
