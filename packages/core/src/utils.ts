// For the authors of suites, key types and recipients.
export { hmac, randomBytes, sha256 } from '#primitives'
export { concat, equalBytes, toBytes, utf8 } from './bytes.js'
export { refuseNamedFields } from './container/named-fields.js'
export { checkOptions } from './options.js'
export { hkdf } from './primitives/hkdf.js'
export { fromBase64, fromHex, toBase64, toHex } from './text/encodings.js'
export { decodeText, parseSecretText, printable, strictText } from './text/text.js'
