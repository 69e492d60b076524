// The publicKeyMultibase of did:key: "z", then base58 of a multicodec code and the key.
import { concat } from '@eraf/core/utils'
import { base58 } from '@scure/base'
import { ensure, reading, unsupported } from '../errors.js'
import type { KeyType, TypedKey } from '../model/key-type.js'
import { findType } from '../model/registry.js'

/** Base58 takes quadratic time. This fits an RSA key of 8,192 bits with room to spare. */
const MAX_KEY_LENGTH = 1536
const MAX_TEXT_LENGTH = 2200

/** Unsigned LEB128. */
export function varint(value: number): number[] {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...varint(value >>> 7)]
}

export function writeMultibase({ multicodec, name }: KeyType, key: Uint8Array): string {
  if (multicodec === undefined || key.length > MAX_KEY_LENGTH) {
    throw unsupported(`This ${name} key has no multibase or did:key form.`, 'Use its PEM or JWK.')
  }
  return `z${base58.encode(concat([Uint8Array.from(varint(multicodec)), key]))}`
}

export function readMultibase(text: string): TypedKey {
  ensure(text.length <= MAX_TEXT_LENGTH)
  const bytes = reading(() => base58.decode(text.slice(1)))
  const startsWith = (code: number): boolean => varint(code).every((byte, i) => bytes[i] === byte)
  const type = findType(({ multicodec }) => multicodec !== undefined && startsWith(multicodec))
  return { type, publicKey: bytes.subarray(varint(type.multicodec as number).length) }
}
