import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { nistCurve } from './nist-curve.js'
import { weierstrassType } from './weierstrass.js'

const curve = nistCurve({
  p: 0xfffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffeffffffff0000000000000000ffffffffn,
  n: 0xffffffffffffffffffffffffffffffffffffffffffffffffc7634d81f4372ddf581a0db248b0a77aecec196accc52973n,
  b: 0xb3312fa7e23ee7e4988e056be3f82d19181d9c6efe8141120314088f5013875ac656398d8a2ed19d2a85c8edd3ec2aefn,
  Gx: 0xaa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7n,
  Gy: 0x3617de4a96262c6f5d9e98bf9292dc29f8f41dbd289a147ce9da3113b5f0b8c00a60b1ce1d7e819d7a431d7c90ea0e5fn,
})

/** P-384: signs, seals and agrees. Importing this registers it. */
export const p384: KeyType = weierstrassType('p384', curve)

registerKeyType(p384)
