import '@eraf/keys/secp256k1'

export type { Kdf, KeystoreOptions, PassphraseOptions } from '@eraf/keys/keystore'
export { detect, exportVrfKey, fromVrfKey, importVrfKey } from './key-file.js'
export { type ProveOptions, prove } from './prove.js'
export { formatPublicKey, keyHash, type VrfKey } from './public-key.js'
export type { VrfResult } from './result.js'
export type { Seed } from './seed.js'
export { type VerifyOptions, verify } from './verify.js'
