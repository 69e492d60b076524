export { type Armor, readArmor, writeArmor } from './armor.js'
export { type OpenExpiringOptions, openExpiring, type SealExpiringOptions, sealExpiring } from './expiring.js'
export type { ValueKind } from './kinds.js'
export { decryptValue, type EncryptOptions, encryptValue, VALUE_KINDS } from './value.js'
