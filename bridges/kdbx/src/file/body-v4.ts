// KDBX 4: the encrypted content in blocks, each with an HMAC, as has the header.
import type { Bytes } from '@eraf/core'
import { concat, equalBytes, hmac, sha256 } from '@eraf/core/utils'
import { sha512 } from '@noble/hashes/sha2.js'
import { damaged } from '../errors.js'
import { Reader, sized, uint } from './binary.js'
import { aesCbcEncryptor, decryptPadded, withoutPadding } from './ciphers.js'
import type { Header4 } from './header.js'

const BLOCK_LENGTH = 2 ** 20
/** The header counts as block 2^64 - 1. */
const HEADER_INDEX = new Uint8Array(8).fill(0xff)

function keysOf(masterSeed: Uint8Array, derivedKey: Uint8Array) {
  const cipherKey = sha256([masterSeed, derivedKey])
  const macKey = sha512.create().update(masterSeed).update(derivedKey).update(Uint8Array.of(1)).digest()
  function mac(index: Uint8Array, parts: Uint8Array[]): Bytes {
    const key = sha512.create().update(index).update(macKey).digest()
    const result = hmac(key, parts)
    key.fill(0)
    return result
  }
  return {
    cipherKey,
    headerMac: (header: Uint8Array): Bytes => mac(HEADER_INDEX, [header]),
    blockMac: (index: number, block: Uint8Array): Bytes =>
      mac(uint(index, 8), [uint(index, 8), uint(block.length, 4), block]),
    wipe(): void {
      for (const key of [cipherKey, macKey]) key.fill(0)
    },
  }
}

/** The content, or `undefined` if the key is wrong. */
export function decryptBody4(header: Header4, derivedKey: Uint8Array): Uint8Array | undefined {
  const keys = keysOf(header.masterSeed, derivedKey)
  try {
    const isHeaderValid = equalBytes(header.mac, keys.headerMac(header.bytes))
    const reader = new Reader(header.body)
    const blocks: Uint8Array[] = []
    for (;;) {
      const [mac, block] = [reader.take(32), reader.prefixed(4)]
      const isBlockValid = equalBytes(mac, keys.blockMac(blocks.length, block))
      // Under a wrong key no MAC is valid. If one is, the other part was damaged.
      if (!isHeaderValid && !isBlockValid) return undefined
      if (!isHeaderValid || !isBlockValid) throw damaged('the key is right, but a part of the file fails its check')
      if (block.length === 0) return withoutPadding(header, decryptPadded(header, keys.cipherKey, concat(blocks)))
      blocks.push(block)
    }
  } finally {
    keys.wipe()
  }
}

/** The file: the header, its checks, and the content under AES-256. */
export async function encryptFile4(
  header: { bytes: Uint8Array; masterSeed: Uint8Array; iv: Bytes },
  derivedKey: Uint8Array,
  content: Bytes,
): Promise<Bytes> {
  const keys = keysOf(header.masterSeed, derivedKey)
  const ciphertext = await (await aesCbcEncryptor(keys.cipherKey))(header.iv, content)
  const parts = [header.bytes, sha256([header.bytes]), keys.headerMac(header.bytes)]
  // The last block is empty, and marks the end.
  for (let index = 0; index <= Math.ceil(ciphertext.length / BLOCK_LENGTH); index++) {
    const block = ciphertext.subarray(index * BLOCK_LENGTH, (index + 1) * BLOCK_LENGTH)
    parts.push(keys.blockMac(index, block), sized(block))
  }
  keys.wipe()
  return concat(parts)
}
