// Loaded when a key is first used. A module of our own lets a bundler drop the library's other hybrids.
export { ml_kem768_x25519 as kem } from '@noble/post-quantum/hybrid.js'
