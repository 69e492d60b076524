import { ErafError } from '@eraf/core'
import { concat, utf8 } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { ethereumAddressBytes, publicHalf } from '@eraf/keys/keystore'
import { numberToVarBytesBE } from '@noble/curves/utils.js'
import { ripemd160 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { base58check } from './base58.js'
import { oneOf } from './option.js'

/** Neo N3, or Neo Legacy before it. One key has a different address on each. */
export type NeoNetwork = 'n3' | 'legacy'
export const NEO_NETWORKS: readonly NeoNetwork[] = ['n3', 'legacy']

/** A Neo address is the hash of a script that pushes the key and checks a signature. */
const NEO_SCRIPTS = {
  n3: { version: 0x35, before: [0x0c, 0x21], after: [0x41, 0x56, 0xe7, 0xb3, 0x27] },
  legacy: { version: 0x17, before: [0x21], after: [0xac] },
}

export const hash160 = (bytes: Uint8Array): Uint8Array => ripemd160(sha256(bytes))

const base58Address = (version: number, hashed: Uint8Array): string =>
  base58check.encode(concat([Uint8Array.of(version), hash160(hashed)]))

/** EIP-55: a letter is a capital where the hash of the lower-case address has its high bit set. */
function withChecksum(address: Uint8Array): string {
  const digits = bytesToHex(address)
  const hash = bytesToHex(keccak_256(utf8(digits)))
  return `0x${digits.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= '8' ? letter.toUpperCase() : letter))}`
}

/** The Ethereum address of a secp256k1 key, with its EIP-55 checksum. */
export function ethereumAddress(key: PrivateKey | PublicKey): string {
  return withChecksum(ethereumAddressBytes(key))
}

/** An Ethereum address in its EIP-55 form. One that has mixed case already must have the right checksum. */
export function checksumAddress(address: string): string {
  const digits = typeof address === 'string' ? /^(?:0x)?([0-9a-f]{40})$/i.exec(address)?.[1] : undefined
  if (!digits) throw new ErafError('invalid_address', 'This is not an Ethereum address.', 'Give 0x and 40 hex digits.')
  const checked = withChecksum(hexToBytes(digits))
  if (/[a-f]/.test(digits) && /[A-F]/.test(digits) && digits !== checked.slice(2)) {
    throw new ErafError('invalid_address', "The address's checksum is wrong.", 'Look for a mistyped character.')
  }
  return checked
}

/** The address of the contract that `sender` creates with this transaction nonce. */
export function contractAddress(sender: string, nonce: number | bigint): string {
  const from = hexToBytes(checksumAddress(sender).slice(2))
  if (!(typeof nonce === 'bigint' || Number.isSafeInteger(nonce)) || nonce < 0 || nonce >= 2n ** 64n) {
    throw new ErafError('invalid_argument', 'The nonce is not valid.', 'Use a whole number from 0 to 2^64 - 1.')
  }
  // The RLP of [sender, nonce]. Zero is the empty string, and one byte below 0x80 stands for itself.
  const digits = nonce > 0 ? [...numberToVarBytesBE(BigInt(nonce))] : []
  const items = [0x80 + from.length, ...from, ...(nonce > 0 && nonce < 0x80 ? [] : [0x80 + digits.length]), ...digits]
  return withChecksum(keccak_256(Uint8Array.of(0xc0 + items.length, ...items)).subarray(12))
}

/** The Neo address of a P-256 key. */
export function neoAddress(key: PrivateKey | PublicKey, network: NeoNetwork = 'n3'): string {
  const { version, before, after } = NEO_SCRIPTS[oneOf('network', network, NEO_NETWORKS)]
  const point = publicHalf(key, 'p256').toRaw({ compressed: true })
  return base58Address(version, Uint8Array.of(...before, ...point, ...after))
}

/** The Bitcoin (P2PKH) address of a secp256k1 key. */
export function bitcoinAddress(key: PrivateKey | PublicKey, compressed: boolean): string {
  return base58Address(0, publicHalf(key, 'secp256k1').toRaw({ compressed }))
}
