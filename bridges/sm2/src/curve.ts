// sm2p256v1 of GB/T 32918.5.
import { randomBytes } from '@eraf/core/utils'
import { weierstrass } from '@noble/curves/abstract/weierstrass.js'
import { bytesToNumberBE } from '@noble/curves/utils.js'

export const WIDTH = 32
export const POINT_LENGTH = 1 + 2 * WIDTH

const p = 0xfffffffeffffffffffffffffffffffffffffffff00000000ffffffffffffffffn

export const Point = /* @__PURE__ */ weierstrass({
  p,
  a: p - 3n,
  b: 0x28e9fa9e9d9f5e344d5a9e4bcf6509a7f39789f515ab8f92ddbcbd414d940e93n,
  n: 0xfffffffeffffffffffffffffffffffff7203df6b21c6052b53bbf40939d54123n,
  h: 1n,
  Gx: 0x32c4ae2c1f1981195f9904466a39c9948fe30bbff2660be1715a4589334c74c7n,
  Gy: 0xbc3736a2f4f6779c59bdcee36b692153d0a9877cc62a474002df32e52139f0a0n,
})
export type Point = typeof Point.BASE

/** From 1 to n − 2, since signing divides by 1 + d. */
export function isSecret(bytes: Uint8Array): boolean {
  const d = bytes.length === WIDTH ? bytesToNumberBE(bytes) : 0n
  return d > 0n && d < Point.Fn.ORDER - 1n
}

/** By rejection: a biased nonce would give the key away. */
export function randomSecret(): Uint8Array {
  const bytes = randomBytes(WIDTH)
  return isSecret(bytes) ? bytes : randomSecret()
}

export function randomNonce(): bigint {
  const bytes = randomSecret()
  const k = bytesToNumberBE(bytes)
  bytes.fill(0)
  return k
}
