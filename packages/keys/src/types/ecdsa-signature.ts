// The forms of an ECDSA signature: r ‖ s, the same in ASN.1, and the one of its two spellings that has the low s.
import { concat, equalBytes } from '@eraf/core/utils'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { readSequence, unsigned } from '../der/read.js'
import { integer, sequence } from '../der/write.js'
import type { KeyType } from '../model/key-type.js'

export function signatureForms(order: bigint, width: number): Pick<KeyType, 'derSignatures' | 'toLowS'> {
  function encode(raw: Uint8Array): Uint8Array {
    if (raw.length !== 2 * width) throw new RangeError('The signature is not r ‖ s.')
    return sequence(integer(raw.subarray(0, width)), integer(raw.subarray(width)))
  }

  function decode(der: Uint8Array): Uint8Array {
    const [r, s] = readSequence(der)
    const raw = new Uint8Array(2 * width)
    raw.set(unsigned(s), 2 * width - unsigned(s).length)
    raw.set(unsigned(r), width - unsigned(r).length)
    // Of all that parses, only the one shortest spelling of two numbers that fit comes back the same.
    if (!equalBytes(encode(raw), der)) throw new RangeError('The signature is not in DER.')
    return raw
  }

  function toLowS(raw: Uint8Array): Uint8Array {
    const s = bytesToNumberBE(raw.subarray(width))
    return s > order / 2n && s < order ? concat([raw.subarray(0, width), numberToBytesBE(order - s, width)]) : raw
  }

  return { derSignatures: { encode, decode }, toLowS }
}
