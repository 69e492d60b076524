import { secp256k1 as curve } from '@noble/curves/secp256k1.js'
import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { weierstrassType } from './weierstrass.js'

/** secp256k1: signs, seals and agrees. Importing this registers it. */
export const secp256k1: KeyType = weierstrassType('secp256k1', {
  // From SEC 2, section 2.4.1. Asking the library would set up its curve in every run of the command.
  numbers: {
    p: 2n ** 256n - 2n ** 32n - 977n,
    n: 0xfffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141n,
    a: 0n,
    b: 7n,
  },
  arithmetic: () => curve,
})

registerKeyType(secp256k1)
