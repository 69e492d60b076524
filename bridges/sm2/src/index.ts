export { sm2 } from './key-type.js'
export { sm3 } from './sm3.js'
export { sm2Decrypt, sm2Encrypt } from './values.js'
