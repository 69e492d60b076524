// The members of a JWK, which are in base64url.
import type { Bytes } from '@eraf/core'
import { fromBase64, toBase64 } from '@eraf/core/utils'
import { ensure } from '../errors.js'
import type { Jwk } from '../model/key-type.js'

export function toBase64Url(bytes: Uint8Array): string {
  return toBase64(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
}

/** Takes padding and the standard alphabet too, as some writers of JWKs use them. */
export function fromBase64Url(text: string): Bytes | undefined {
  return fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'))
}

/** The bytes of a JWK's member. */
export function member(value: unknown): Bytes {
  const bytes = typeof value === 'string' && fromBase64Url(value)
  ensure(bytes)
  return bytes
}

export function optionalMember(value: unknown): Bytes | undefined {
  return value === undefined ? undefined : member(value)
}

/** The JWK of a raw public key: 32 bytes on Curve25519, else an uncompressed point. */
export function curveJwk(crv: string, raw: Uint8Array): Jwk {
  if (crv.endsWith('25519')) return { kty: 'OKP', crv, x: toBase64Url(raw) }
  const middle = (raw.length + 1) / 2
  return { kty: 'EC', crv, x: toBase64Url(raw.subarray(1, middle)), y: toBase64Url(raw.subarray(middle)) }
}
