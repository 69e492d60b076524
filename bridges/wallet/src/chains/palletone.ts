// PalletOne's addresses: "P" before one of Bitcoin's.
import '@eraf/keys/secp256k1'
import { type Bytes, ErafError } from '@eraf/core'
import type { KeyInput } from '@eraf/keys'
import { base58Address } from '../addresses/hash160.js'
import { bytesOf } from '../arguments.js'
import { base58check } from '../encoding/base58.js'
import { secp256k1Public } from '../keys.js'

/** What an address is the hash of. */
export type AddressKind = 'key' | 'script' | 'contract'

const VERSIONS: Record<AddressKind, number> = { key: 0, script: 5, contract: 28 }
/** Decoding takes quadratic time. */
const MAX_LENGTH = 36

const addressOf = (kind: AddressKind, input: Uint8Array): string => `P${base58Address(VERSIONS[kind], input)}`

/** The address of a secp256k1 key. */
export async function keyAddress(key: KeyInput): Promise<string> {
  return addressOf('key', (await secp256k1Public(key)).toRaw({ compressed: true }))
}

/** The address of a script, given as bytes or hex. */
export function scriptAddress(script: Uint8Array | string): string {
  return addressOf('script', bytesOf(script, 'The script'))
}

/** The address of the contract that the request with this 32-byte ID creates. */
export function contractAddress(requestId: Uint8Array | string): string {
  return addressOf('contract', bytesOf(requestId, 'The request ID', 32))
}

const invalid = (fault: string): ErafError =>
  new ErafError('invalid_address', `This is not a PalletOne address: ${fault}.`, 'Look for a mistyped character.')

/** An address's kind and 20-byte hash. Throws `invalid_address`. */
export function parseAddress(address: string): { kind: AddressKind; hash: Bytes } {
  if (typeof address !== 'string' || !address.startsWith('P')) throw invalid('it does not start with P')
  if (address.length > MAX_LENGTH) throw invalid('it is too long')
  let payload: Uint8Array
  try {
    payload = base58check.decode(address.slice(1))
  } catch {
    throw invalid('its checksum is wrong')
  }
  const kind = (Object.keys(VERSIONS) as AddressKind[]).find((each) => VERSIONS[each] === payload[0])
  if (!kind || payload.length !== 21) throw invalid('it has another version or length')
  return { kind, hash: payload.slice(1) }
}
