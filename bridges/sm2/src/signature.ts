// The signature of GB/T 32918.2, as r ‖ s.
import { concat, utf8 } from '@eraf/core/utils'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { Point, randomNonce, WIDTH } from './curve.js'
import { sm3 } from './sm3.js'

/** The default user ID, after its length in bits. */
const USER_ID = /* @__PURE__ */ concat([Uint8Array.of(0, 128), utf8('1234567812345678')])

/** What is signed: the hash of the signer's identity, and then of the message. */
export function digestOf(message: Uint8Array, publicKey: Point): Uint8Array {
  const { a, b, Gx, Gy } = Point.CURVE()
  const numbers = [a, b, Gx, Gy, publicKey.x, publicKey.y].map((number) => numberToBytesBE(number, WIDTH))
  const input = concat([sm3(concat([USER_ID, ...numbers])), message])
  const digest = sm3(input)
  input.fill(0)
  return digest
}

export function signDigest(digest: Uint8Array, d: bigint): Uint8Array {
  const { Fn } = Point
  const k = randomNonce()
  const r = Fn.create(bytesToNumberBE(digest) + Point.BASE.multiply(k).x)
  // Inversion takes a time that depends on its input, so it is given a random multiple.
  const blind = randomNonce()
  const s = Fn.create((k - r * d) * blind * Fn.inv(Fn.create((1n + d) * blind)))
  if (r === 0n || r + k === Fn.ORDER || s === 0n) return signDigest(digest, d)
  return concat([numberToBytesBE(r, WIDTH), numberToBytesBE(s, WIDTH)])
}

export function verifyDigest(digest: Uint8Array, signature: Uint8Array, publicKey: Point): boolean {
  if (signature.length !== 2 * WIDTH) return false
  const { Fn } = Point
  const [r, s] = [bytesToNumberBE(signature.subarray(0, WIDTH)), bytesToNumberBE(signature.subarray(WIDTH))]
  const t = Fn.create(r + s)
  if (![r, s, t].every((number) => Fn.isValidNot0(number))) return false
  const sum = Point.BASE.multiplyUnsafe(s).add(publicKey.multiplyUnsafe(t))
  return !sum.is0() && Fn.create(bytesToNumberBE(digest) + sum.x) === r
}
