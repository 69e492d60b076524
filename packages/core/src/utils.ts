// For the authors of suites, key types and recipients: what every such package would otherwise write again.
export { hmac, randomBytes, sha256 } from '#primitives'
export { concat, equalBytes, toBytes, unpooled, utf8 } from './bytes.js'
export { refuseNamedFields } from './container/named-fields.js'
export { toFieldName } from './container/names.js'
export { checkOptions, pickOptions } from './options.js'
export { hkdf } from './primitives/hkdf.js'
export { keyIdOf } from './recipients/keyring.js'
export { readPassphraseCost } from './recipients/passphrase-cost.js'
export { RESEAL_OPTIONS } from './reseal/reseal.js'
export { SEAL_OPTIONS } from './sealed/seal.js'
export { UNSEAL_OPTIONS } from './sealed/unseal.js'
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
