export {
  decryptGoField,
  decryptGoFields,
  encryptGoField,
  encryptGoFields,
  findGoKey,
  type GoOptions,
} from './go/cipher.js'
export { looksGoEncrypted, refuseGoCiphertext } from './go/recognise.js'
