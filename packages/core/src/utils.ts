// For the authors of suites, key types and recipients: what every such package would otherwise write again.
export { randomBytes } from '#primitives'
export { concat, equalBytes, toBytes, unpooled, utf8 } from './bytes.js'
export { refuseNamedFields } from './container/named-fields.js'
export { checkOptions } from './options.js'
export { hkdf, hmac, sha256 } from './primitives/hash.js'
export { readPassphraseCost } from './recipients/passphrase-cost.js'
export { defineSuite } from './suites/define-suite.js'
export { MAX_INPUT_LENGTH } from './text/armor.js'
export { fromBase64, fromHex, toBase64, toHex } from './text/encodings.js'
export { looksLikeContent } from './text/like-content.js'
export { rearmor } from './text/rearmor.js'
export {
  decodeText,
  holdsPrivateKey,
  parseSecretText,
  printable,
  strictText,
  stripTextNoise,
} from './text/text.js'
