import type { Bytes } from '@eraf/core'
import { sha256 } from '@eraf/core/utils'
import { cbc } from '@noble/ciphers/aes.js'
import { chacha20 } from '@noble/ciphers/chacha.js'
import { salsa20 } from '@noble/ciphers/salsa.js'
import { sha512 } from '@noble/hashes/sha2.js'
import { decrypt as decryptTwofishBlock, makeSession } from 'twofish-ts'
import { damaged, unsupported } from '../errors.js'
import { idBytes } from './binary.js'
import type { Header3, Header4, InnerStream } from './header.js'

const SALSA20_STREAM = 2
export const CHACHA20_STREAM = 3
const SALSA20_NONCE = 'e830094b97205d2a'

/** AES-CBC with PKCS#7 padding. */
export async function aesCbcEncryptor(key: Uint8Array): Promise<(iv: Bytes, data: Bytes) => Promise<Uint8Array>> {
  // A page served over plain HTTP has no `subtle`.
  if (!crypto.subtle) return async (iv, data) => cbc(key, iv).encrypt(data)
  const imported = await crypto.subtle.importKey('raw', key as Bytes, 'AES-CBC', false, ['encrypt'])
  return async (iv, data) => new Uint8Array(await crypto.subtle.encrypt({ name: 'AES-CBC', iv }, imported, data))
}

/** Leaves the padding and ignores a partial last block, so that the start can be read even if the end is damaged. */
export function decryptPadded({ cipher, iv }: Header3 | Header4, key: Uint8Array, data: Uint8Array): Uint8Array {
  if (cipher === 'chacha') return chacha20(key, iv, data)
  const blocks = data.subarray(0, data.length - (data.length % 16))
  return cipher === 'aes' ? cbc(key, iv, { disablePadding: true }).decrypt(blocks) : decryptTwofishCbc(key, iv, blocks)
}

/** The library gives single blocks only. */
function decryptTwofishCbc(key: Uint8Array, iv: Uint8Array, blocks: Uint8Array): Uint8Array {
  const session = makeSession(key)
  const plain = new Uint8Array(blocks.length)
  for (let at = 0; at < blocks.length; at += 16) decryptTwofishBlock(blocks, at, plain, at, session)
  for (const table of session) table.fill(0)
  for (let at = 0; at < plain.length; at++) {
    plain[at] = (plain[at] as number) ^ ((at < 16 ? iv[at] : blocks[at - 16]) as number)
  }
  return plain
}

/** For content whose MAC has been checked, so this need not take constant time. */
export function withoutPadding({ cipher }: Header4, padded: Uint8Array): Uint8Array {
  if (cipher === 'chacha') return padded
  const length = padded.at(-1) ?? 0
  if (length < 1 || length > 16) throw damaged('its padding is not valid')
  return padded.subarray(0, -length)
}

/** Hides or reveals the protected values, given joined in the order of the document. */
export function applyInnerStream({ id, key }: InnerStream, data: Uint8Array): Uint8Array {
  if (id !== SALSA20_STREAM && id !== CHACHA20_STREAM) throw unsupported('an old inner cipher, such as RC4', 'KDBX 4')
  const hash = id === SALSA20_STREAM ? sha256([key]) : sha512(key)
  const result =
    id === SALSA20_STREAM
      ? salsa20(hash, idBytes(SALSA20_NONCE), data)
      : chacha20(hash.subarray(0, 32), hash.subarray(32, 44), data)
  hash.fill(0)
  return result
}
