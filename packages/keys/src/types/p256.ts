import type { KeyType } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { nistCurve } from './nist-curve.js'
import { weierstrassType } from './weierstrass.js'

const curve = nistCurve({
  p: 0xffffffff00000001000000000000000000000000ffffffffffffffffffffffffn,
  n: 0xffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551n,
  b: 0x5ac635d8aa3a93e7b3ebbd55769886bc651d06b0cc53b0f63bce3c3e27d2604bn,
  Gx: 0x6b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296n,
  Gy: 0x4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5n,
})

/** P-256: signs, seals and agrees. Importing this registers it. */
export const p256: KeyType = weierstrassType('p256', curve)

registerKeyType(p256)
