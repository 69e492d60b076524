// The twin of sha256.ts, for where size does not count. For short messages it beats a call into OpenSSL too.
export { sha256 as digest } from '@noble/hashes/sha2.js'
