// KDBX 3: known start bytes and hashed blocks, all inside the encryption.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes, sha256 } from '@eraf/core/utils'
import { damaged } from '../errors.js'
import { Reader } from './binary.js'
import { decryptPadded } from './ciphers.js'
import type { Header3 } from './header.js'

/** The content, or `undefined` if the key is wrong. */
export function decryptBody3(header: Header3, derivedKey: Uint8Array): Bytes | undefined {
  const key = sha256([header.masterSeed, derivedKey])
  const plaintext = decryptPadded(header, key, header.body)
  key.fill(0)
  try {
    const reader = new Reader(plaintext)
    const start = reader.take(32)
    if (equalBytes(start, header.startBytes)) return readBlocks(reader)
    // A wrong key garbles everything. Damage leaves either the first AES block or the first block's index, 0, intact.
    const keyFits = equalBytes(start.subarray(0, 16), header.startBytes.subarray(0, 16)) || reader.uint(4) === 0
    if (keyFits) throw damaged('its first bytes are not the expected ones')
    return undefined
  } finally {
    plaintext.fill(0)
  }
}

function readBlocks(reader: Reader): Bytes {
  const blocks: Uint8Array[] = []
  for (;;) {
    const [index, hash, block] = [reader.uint(4), reader.take(32), reader.prefixed(4)]
    const expected = block.length > 0 ? sha256([block]) : new Uint8Array(32)
    if (index !== blocks.length || !equalBytes(hash, expected)) throw damaged('a block fails its checksum')
    if (block.length === 0) return concat(blocks)
    blocks.push(block)
  }
}
