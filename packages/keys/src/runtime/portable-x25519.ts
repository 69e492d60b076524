// Loaded only where the runtime lacks X25519. A module of our own lets a bundler drop the library's other exports.
export { x25519 } from '@noble/curves/ed25519.js'
