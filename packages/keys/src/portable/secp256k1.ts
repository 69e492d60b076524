// A module of our own lets a bundler drop the library's other exports.
export { secp256k1 } from '@noble/curves/secp256k1.js'
