import type { Jwk } from '../model/key-type.js'
import { toBase64Url } from './base64url.js'

/** The JWK of a raw public key: 32 bytes on Curve25519, else an uncompressed point. */
export function curveJwk(crv: string, raw: Uint8Array): Jwk {
  if (crv.endsWith('25519')) return { kty: 'OKP', crv, x: toBase64Url(raw) }
  const middle = (raw.length + 1) / 2
  return { kty: 'EC', crv, x: toBase64Url(raw.subarray(1, middle)), y: toBase64Url(raw.subarray(middle)) }
}
