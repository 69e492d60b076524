export type { OnProgress, Passphrase } from './encrypted/passphrase.js'
export { decrypt, encrypt, type OaepOptions } from './encryption/oaep.js'
export { generateKey, type KeyPair } from './model/generate.js'
export { withPrivateKey } from './model/given-key.js'
export type {
  GenerateOptions,
  HashName,
  Jwk,
  KeyType,
  OaepParameters,
  PrivateOperations,
  PublicOperations,
  RawKey,
  Sha3Name,
  SignatureAlgorithm,
  SignatureParameters,
} from './model/key-type.js'
export { PrivateKey } from './model/private-key.js'
export { type KeySummary, PublicKey } from './model/public-key.js'
export { type KeyTypeName, keyTypes, registerKeyType } from './model/registry.js'
export type { WebCryptoKey, WebCryptoKeyPair } from './model/web-crypto.js'
export * from './read/index.js'
export { type BatchEntry, verifyBatch } from './signing/batch.js'
export {
  type KeyFinder,
  type SignatureInfo,
  type SignOptions,
  sign,
  signatureInfo,
  type VerifyOptions,
  verify,
} from './signing/container-signature.js'
export { signDigest, verifyDigest } from './signing/digest.js'
export type { MessageOptions } from './signing/message-options.js'
export type { VarsigOptions } from './signing/varsig.js'
export { type ExternalOperations, externalKey } from './sources/external-key.js'
export { type KeySource, type KeySourceOptions, keySourceFor, registerKeySource } from './sources/key-source.js'
export { parseTypedPrivateKey, parseTypedPublicKey, toTypedKey } from './types/typed-key.js'
