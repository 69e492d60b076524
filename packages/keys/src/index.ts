export { generateKey, type KeyPair } from './generate.js'
export { type KeyFileOptions, parseIdentity, parseRecipient } from './key-file.js'
export type {
  GenerateOptions,
  HashName,
  Jwk,
  KeyType,
  PrivateOperations,
  PublicOperations,
  RawKey,
  SignatureAlgorithm,
  SignatureParameters,
} from './key-type.js'
export type { MessageOptions } from './message-options.js'
export { readsAsOtherKey } from './other-key.js'
export { type KeyInput, type ParseOptions, type ParsePrivateOptions, parsePrivateKey, parsePublicKey } from './parse.js'
export type { OnProgress, Passphrase } from './passphrase.js'
export { PrivateKey } from './private-key.js'
export { type KeySummary, PublicKey } from './public-key.js'
export { type KeyTypeName, keyTypes, registerKeyType } from './registry.js'
export {
  type KeyFinder,
  type SignatureInfo,
  type SignOptions,
  sign,
  signatureInfo,
  type VerifyOptions,
  verify,
} from './signature.js'
export type { VarsigOptions } from './varsig.js'
