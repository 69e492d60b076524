import '@eraf/keys/secp256k1'

export type { Kdf, KeystoreOptions, PassphraseOptions } from '@eraf/wallet/internal'
export { detect, exportVrfKey, fromVrfKey, importVrfKey } from './key-file.js'
export { prove } from './prove.js'
export { formatPublicKey, keyHash, type VrfKey } from './public-key.js'
export type { ProveOptions, Seed } from './request.js'
export { randomWords, type VrfResult } from './result.js'
export { type VerifyOptions, verify } from './verify.js'
