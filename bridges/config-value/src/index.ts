import '@eraf/keys/rsa'

export { fromConfigValues, type ImportedValues, isConfigValues, toConfigValues } from './container.js'
export { decryptFile } from './decrypt-file.js'
export { decryptObject } from './decrypt-object.js'
export { decryptText, type ReplaceOptions } from './decrypt-text.js'
export { type ConfigKey, generateKey, type KeyInput, parseKey } from './key.js'
export { decryptValue, type EncryptOptions, encryptValue } from './value.js'
