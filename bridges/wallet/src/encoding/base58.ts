import { type BytesOrText, ErafError } from '@eraf/core'
import { stripTextNoise, unlessRefused } from '@eraf/core/internal'
import { sha256 } from '@noble/hashes/sha2.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { createBase58check } from '@scure/base'
import { keyFileText } from '../key-files/json.js'

/** Decoding takes quadratic time, and the longest key is 58 characters. */
const MAX_LENGTH = 100

export interface Coder {
  encode(payload: Uint8Array): string
  decode(text: string): Uint8Array
}

export const base58check: Coder = /* @__PURE__ */ createBase58check(sha256)
/** neo-go-evm has Keccak-256 wherever Neo has SHA-256. */
export const keccakBase58check: Coder = /* @__PURE__ */ createBase58check(keccak_256)

/** Whether the file holds Base58 with neo-go-evm's checksum. */
export function hasKeccakChecksum(input: BytesOrText): boolean {
  return unlessRefused(() => readBase58(input, 'key', keccakBase58check).fill(0)) !== undefined
}

/** The payload of a file that holds one Base58Check key. `what` names it in errors. */
export function readBase58(input: BytesOrText, what: string, coder: Coder = base58check): Uint8Array {
  const text = stripTextNoise(keyFileText(input))
  if (text === '') throw new ErafError('truncated', `The ${what} is empty.`, 'Copy the whole key again.')
  if (text.length > MAX_LENGTH) {
    throw new ErafError('malformed', `The text is too long for one ${what}.`, 'Put only one key in the file.')
  }
  try {
    return coder.decode(text)
  } catch {
    // The library's error quotes the key, so it is not passed on.
    const fault = /[^1-9A-HJ-NP-Za-km-z]/.test(text) ? 'it has a character that Base58 lacks' : 'its checksum is wrong'
    throw new ErafError('malformed', `The ${what} is damaged: ${fault}.`, 'Look for a mistyped or missing character.')
  }
}
