// For the authors of suites, key types and recipients: what every such package would otherwise write again.
export { randomBytes } from '#primitives'
export { MAX_INPUT_LENGTH } from './armor.js'
export { concat, equalBytes, toBytes, unpooled, utf8 } from './bytes.js'
export { defineSuite } from './define-suite.js'
export { hkdf, hmac, sha256 } from './hash.js'
export { looksLikeContent } from './like-content.js'
export { readPassphraseCost } from './passphrase-cost.js'
export { rearmor } from './rearmor.js'
export {
  decodeText,
  fromBase64,
  holdsPrivateKey,
  parseSecretText,
  printable,
  strictText,
  stripTextNoise,
  toBase64,
} from './text.js'
