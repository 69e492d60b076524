export { parseTypedPrivateKey, parseTypedPublicKey, toTypedKey } from './encoding/typed-key.js'
export type { OnProgress, Passphrase } from './encrypted/passphrase.js'
export type { WebCryptoKey, WebCryptoKeyPair } from './model/crypto-key.js'
export { generateKey, type KeyPair } from './model/generate.js'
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
export { type OpenSshOptions, toOpenSsh } from './openssh/write-key.js'
export type { KeyFileOptions } from './read/choose-key.js'
export { parseIdentity, parseRecipient, type RecipientOptions, readsAsOtherKey } from './read/key-file.js'
export {
  type KeyListOptions,
  type NamedRecipient,
  parseIdentities,
  parseNamedRecipients,
  parseRecipients,
  type RecipientListOptions,
} from './read/key-list.js'
export {
  type KeyInput,
  type ParseOptions,
  type ParsePrivateOptions,
  parsePrivateKey,
  parsePublicKey,
  withPrivateKey,
} from './read/parse.js'
export { decrypt, encrypt, type OaepOptions } from './sealing/oaep.js'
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
export type { MessageOptions } from './signing/scheme.js'
export type { VarsigOptions } from './signing/varsig.js'
export { type ExternalOperations, externalKey } from './sources/external-key.js'
export { type KeySource, type KeySourceOptions, keySourceFor, registerKeySource } from './sources/key-source.js'
