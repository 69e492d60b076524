// The encryption of GB/T 32918.4, in the order C1C3C2: a point, a check value, and the masked plaintext.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes } from '@eraf/core/utils'
import { POINT_LENGTH, Point, randomNonce, WIDTH } from './curve.js'
import { kdf, sm3 } from './sm3.js'

export const OVERHEAD = POINT_LENGTH + 32

/** `undefined` if the mask is all zeros, which the standard forbids, and which an empty one is. */
function masked(data: Uint8Array, shared: Point): Bytes | undefined {
  const seed = shared.toBytes(false)
  const mask = kdf(seed.subarray(1), data.length)
  seed.fill(0)
  if (mask.reduce((any, byte) => any | byte, 0) === 0) return undefined
  for (const [i, byte] of data.entries()) mask[i] = (mask[i] as number) ^ byte
  return mask
}

function checkValue(plaintext: Uint8Array, shared: Point): Uint8Array {
  const seed = shared.toBytes(false)
  const input = concat([seed.subarray(1, -WIDTH), plaintext, seed.subarray(-WIDTH)])
  const value = sm3(input)
  for (const secret of [seed, input]) secret.fill(0)
  return value
}

/** The plaintext must not be empty. */
export function encrypt(plaintext: Uint8Array, publicKey: Point): Bytes {
  const k = randomNonce()
  const shared = publicKey.multiply(k)
  const body = masked(plaintext, shared)
  if (!body) return encrypt(plaintext, publicKey)
  return concat([Point.BASE.multiply(k).toBytes(false), checkValue(plaintext, shared), body])
}

export function decrypt(ciphertext: Uint8Array, d: bigint): Bytes | null {
  const share = ciphertext.length > OVERHEAD && pointAt(ciphertext)
  if (!share) return null
  const shared = share.multiply(d)
  const plaintext = masked(ciphertext.subarray(OVERHEAD), shared)
  if (plaintext && equalBytes(checkValue(plaintext, shared), ciphertext.subarray(POINT_LENGTH, OVERHEAD))) {
    return plaintext
  }
  plaintext?.fill(0)
  return null
}

/** The library checks that it is on the curve. */
function pointAt(ciphertext: Uint8Array): Point | undefined {
  try {
    return Point.fromBytes(ciphertext.subarray(0, POINT_LENGTH))
  } catch {
    return undefined
  }
}
