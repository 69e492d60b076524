// Only the hash comes from this library: its SM2 takes keys as text, which cannot be zeroed.
import type { Bytes, BytesOrText } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { hexToBytes } from '@noble/curves/utils.js'
import { sm3 as sm3Hex } from 'sm-crypto-v2'

export { kdf } from 'sm-crypto-v2'

/** The SM3 hash of GB/T 32905, of bytes or of the UTF-8 of a text. */
export function sm3(message: BytesOrText): Bytes {
  return hexToBytes(sm3Hex(toBytes(message, 'The message'))) as Bytes
}
