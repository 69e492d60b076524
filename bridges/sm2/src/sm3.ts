// Only the hash comes from this library: its SM2 takes keys as text, which cannot be zeroed.
import type { Bytes, BytesOrText } from '@eraf/core'
import { fromHex, toBytes } from '@eraf/core/utils'
import { sm3 as sm3Hex, kdf as sm3Kdf } from 'sm-crypto-v2'

// With an explicit type, since the library's declarations do not compile in every user's project.
export const kdf: (secret: Uint8Array, length: number) => Bytes = sm3Kdf

/** The SM3 hash of GB/T 32905, of bytes or of the UTF-8 of a text. */
export function sm3(message: BytesOrText): Bytes {
  return fromHex(sm3Hex(toBytes(message, 'The message'))) as Bytes
}
