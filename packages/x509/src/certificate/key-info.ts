import { bitLength, bits, children, content, type Der, parse, raw, readOid, TAG } from '@eraf/keys/internal/der'

/** What can be told of a public key without loading it. */
export interface KeyInfo {
  spki: Uint8Array
  type: string
  /** The key itself, without its algorithm. */
  bits: Uint8Array
  /** The size of an elliptic curve's coordinates, rounded up to whole bytes. */
  curveBits?: number
  /** The size of an RSA modulus. */
  rsaBits?: number
}

const EC_PUBLIC_KEY = '1.2.840.10045.2.1'

const TYPES: Record<string, string> = {
  '1.2.840.113549.1.1.1': 'rsa',
  '1.2.840.113549.1.1.10': 'rsa-pss',
  '1.2.840.10040.4.1': 'dsa',
  '1.2.840.10045.3.1.7': 'p256',
  '1.3.132.0.34': 'p384',
  '1.3.132.0.35': 'p521',
  '1.3.132.0.10': 'secp256k1',
  '1.3.101.110': 'x25519',
  '1.3.101.111': 'x448',
  '1.3.101.112': 'ed25519',
  '1.3.101.113': 'ed448',
  '1.3.6.1.4.1.62253.25722': 'xwing',
}

export function readKeyInfo(spki: Der | undefined): KeyInfo {
  const [algorithm, key] = children(spki)
  const [id, curve] = children(algorithm)
  const family = readOid(id)
  const isCurve = family === EC_PUBLIC_KEY
  const oid = isCurve && curve?.tag === TAG.OID ? readOid(curve) : family
  const info: KeyInfo = { spki: raw(spki), type: TYPES[oid] ?? oid, bits: content(key).subarray(1) }
  if (info.type.startsWith('rsa')) info.rsaBits = bitLength(content(children(parse(bits(key)))[0]))
  // From the point, so that it works for every curve, named or not. A compressed point starts with 2 or 3.
  if (isCurve) info.curveBits = (info.bits.length - 1) * ((info.bits[0] as number) < 4 ? 8 : 4)
  return info
}
