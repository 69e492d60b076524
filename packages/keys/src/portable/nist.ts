// A module of our own lets a bundler drop the library's other exports.
export { p256, p384, p521 } from '@noble/curves/nist.js'
