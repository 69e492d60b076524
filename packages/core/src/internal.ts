// For the other @eraf packages only. It may change in any release.
export {
  boundedCopy,
  copyBytes,
  inRange,
  MAX_INPUT_LENGTH,
  Reader,
  readUint,
  uint,
  unpooled,
  zeroing,
} from './bytes.js'
export { checkContainer } from './container/container.js'
export { hyphenated, toFieldName } from './container/fields.js'
export { ifRefused, invalidArgument, isErafError, unlessRefused } from './errors.js'
export { checkTypes, copyOptions, pickOptions, readOptions } from './options.js'
export { keyIdOf } from './recipients/describe.js'
export { describeNamed } from './recipients/keyring.js'
export { readPassphraseCost } from './recipients/passphrase-cost.js'
export { RESEAL_OPTIONS } from './reseal/reseal.js'
export { SEAL_OPTIONS } from './sealed/seal.js'
export { UNSEAL_OPTIONS } from './sealed/unseal.js'
export { defineSuite } from './suites/define-suite.js'
export { rearmor } from './text/armor.js'
export { about, errorAbout, listSome, looksLikeContent } from './text/messages.js'
export { decodeWithMark, encodeAs, encodingOf, holdsPrivateKey, stripTextNoise } from './text/text.js'
