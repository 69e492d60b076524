// A separate module, so that a bundler keeps only this cipher in the part that is loaded on demand.
export { gcm } from '@noble/ciphers/aes.js'
