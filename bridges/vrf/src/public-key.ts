import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { PrivateKey, PublicKey, parsePublicKey } from '@eraf/keys'
import { KeyFileJson, keyFileText, parseHex, publicHalf, withSecret } from '@eraf/wallet/internal'
import { coordinates, keccak, type Point, pointFrom, to0x, word } from './curve.js'

/**
 * A secp256k1 key: either half, a container with the private half, or text or a file that holds Chainlink's
 * compressed form, x ‖ y in hex, its encrypted key file, or anything that `parsePublicKey` reads.
 */
export type VrfKey = PublicKey | PrivateKey | Container | BytesOrText

/** @internal Like all that takes a `Point`, so that a user's compiler never reads the curve library's types. */
export const hashOfKey = (point: Point): Uint8Array => keccak(coordinates(point))

/** x and then the parity of y, where SEC 1 has the parity first. @internal */
export const compress = (point: Point): Uint8Array => concat([word(point.x), Uint8Array.of(Number(point.y & 1n))])

/** @internal */
export function pointOf(key: PublicKey | PrivateKey): Point {
  return pointFrom(4, publicHalf(key, 'secp256k1').toRaw({ compressed: false }).subarray(1)) as Point
}

function decodePoint(bytes: Uint8Array): Point {
  const parity = bytes.length === 33 ? (bytes[32] as number) : undefined
  const body = bytes.length === 65 && bytes[0] === 4 ? bytes.subarray(1) : bytes
  const point = parity === 0 || parity === 1 ? pointFrom(2 + parity, bytes.subarray(0, 32)) : pointFrom(4, body)
  if (point) return point
  const hint = "Give it as Chainlink shows it, 33 bytes of hex that end in 00 or 01, or as a key's PEM."
  throw new ErafError('invalid_key', 'This is not a VRF public key.', hint)
}

const isParsed = (key: VrfKey): key is PublicKey | PrivateKey | Container =>
  key instanceof PublicKey || key instanceof PrivateKey || key instanceof Container

/** The bytes of a key that was given in hex. */
export const hexIn = (key: VrfKey): Uint8Array | undefined => (isParsed(key) ? undefined : parseHex(keyFileText(key)))

async function readPoint(key: VrfKey): Promise<Point> {
  if (key instanceof Container) return withSecret(key, ['secp256k1'], (_, publicKey) => pointOf(publicKey))
  if (isParsed(key)) return pointOf(key)
  const hex = hexIn(key)
  if (hex) return decodePoint(hex)
  if (KeyFileJson.names(key).includes('vrf_key')) {
    return decodePoint(KeyFileJson.parse(key, 'VRF key file').bytes('PublicKey', 'hex', 33))
  }
  const bytes = toBytes(key, 'The key')
  return [33, 64, 65].includes(bytes.length) ? decodePoint(bytes) : pointOf(await parsePublicKey(key))
}

/** The hash under which a coordinator registers the key, in hex after `0x`. */
export async function keyHash(key: VrfKey): Promise<string> {
  return to0x(hashOfKey(await readPoint(key)))
}

/** The public key as Chainlink shows it: 33 bytes in hex after `0x`, the last being the parity of y. */
export async function formatPublicKey(key: VrfKey): Promise<string> {
  return to0x(compress(await readPoint(key)))
}
