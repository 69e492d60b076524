import { ErafError } from '@eraf/core'
import { concat, toHex, utf8 } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { bytesOf, integerOf } from '../arguments.js'
import { rlpList, rlpNumber, rlpString } from '../encoding/rlp.js'
import { publicHalf } from '../keys.js'

/** EIP-55: a letter is a capital where the hash of the lower-case address has its high bit set. */
function withChecksum(address: Uint8Array): string {
  const digits = toHex(address)
  const hash = toHex(keccak_256(utf8(digits)))
  return `0x${digits.replace(/[a-f]/g, (letter, at: number) => (hash.charAt(at) >= '8' ? letter.toUpperCase() : letter))}`
}

export function ethereumAddressBytes(key: PrivateKey | PublicKey): Uint8Array {
  return keccak_256(publicHalf(key, 'secp256k1').toRaw({ compressed: false }).subarray(1)).subarray(12)
}

/** The Ethereum address of a secp256k1 key, with its EIP-55 checksum. */
export function ethereumAddress(key: PrivateKey | PublicKey): string {
  return withChecksum(ethereumAddressBytes(key))
}

/** An Ethereum address in its EIP-55 form. One that has mixed case already must have the right checksum. */
export function checksumAddress(address: string): string {
  const digits = typeof address === 'string' ? /^(?:0x)?([0-9a-f]{40})$/i.exec(address)?.[1] : undefined
  if (!digits) throw new ErafError('invalid_address', 'This is not an Ethereum address.', 'Give 0x and 40 hex digits.')
  const checked = withChecksum(bytesOf(digits, 'The address'))
  if (/[a-f]/.test(digits) && /[A-F]/.test(digits) && digits !== checked.slice(2)) {
    throw new ErafError('invalid_address', "The address's checksum is wrong.", 'Look for a mistyped character.')
  }
  return checked
}

const senderOf = (sender: string | Uint8Array): Uint8Array =>
  bytesOf(ArrayBuffer.isView(sender) ? sender : checksumAddress(sender), 'The sender', 20)

const addressFrom = (preimage: Uint8Array): string => withChecksum(keccak_256(preimage).subarray(12))

/** The address that follows from a sender, a nonce and whatever else a chain puts in that RLP list. */
export function createdBy(sender: string | Uint8Array, nonce: number | bigint, ...more: Uint8Array[]): string {
  const items = [senderOf(sender), rlpNumber(integerOf(nonce, 'The nonce', 64)), ...more]
  return addressFrom(rlpList(items.map(rlpString)))
}

/** The address of the contract that `sender` creates with this transaction nonce. */
export function contractAddress(sender: string, nonce: number | bigint): string {
  return createdBy(sender, nonce)
}

/** The address of the contract that `sender` creates with CREATE2 (EIP-1014). Each argument is bytes or hex. */
export function create2Address(
  sender: string | Uint8Array,
  salt: string | Uint8Array,
  initCodeHash: string | Uint8Array,
): string {
  const hash = bytesOf(initCodeHash, 'The hash of the init code', 32, 'Pass the Keccak-256 of the code, not the code.')
  return addressFrom(concat([Uint8Array.of(0xff), senderOf(sender), bytesOf(salt, 'The salt', 32), hash]))
}
