// The curves of SP 800-186. The library's own module sets up all three when it is imported, which takes longer than a
// command's whole work, and a runtime that has the curve never needs any of them.
import { type ECDSA, ecdsa, weierstrass } from '@noble/curves/abstract/weierstrass.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import type { CHash } from '@noble/hashes/utils.js'
import type { Curve } from './weierstrass.js'

export function nistCurve(given: { p: bigint; n: bigint; b: bigint; Gx: bigint; Gy: bigint }): Curve {
  const numbers = { ...given, a: given.p - 3n, h: 1n }
  const hash = (): CHash => (given.p < 2n ** 256n ? sha256 : given.p < 2n ** 384n ? sha384 : sha512)
  let built: ECDSA | undefined
  return { numbers, arithmetic: () => (built ??= ecdsa(weierstrass(numbers), hash())) }
}
