// The RSA paddings that WebCrypto lacks and old protocols still need. Nothing new should use them.
export { decryptMixedOaep, encryptMixedOaep, type MixedOaepOptions } from './mixed-oaep.js'
export { decryptPkcs1, encryptPkcs1, type Pkcs1Plaintext } from './pkcs1.js'
