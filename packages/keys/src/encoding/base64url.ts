import type { Bytes } from '@eraf/core'
import { fromBase64 } from '@eraf/core/utils'
import { base64urlnopad } from '@scure/base'
import { damagedKey } from '../errors.js'

export function toBase64Url(bytes: Uint8Array): string {
  return base64urlnopad.encode(bytes)
}

/** Takes padding and the standard alphabet too, as some writers of JWKs use them. */
export function tryBase64Url(text: string): Bytes | undefined {
  return fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'))
}

/** The bytes of a JWK's member. */
export function member(value: unknown): Bytes {
  const bytes = typeof value === 'string' && tryBase64Url(value)
  if (!bytes) throw damagedKey()
  return bytes
}

export function optionalMember(value: unknown): Bytes | undefined {
  return value === undefined ? undefined : member(value)
}
