// The addresses of Bitcoin's family: Base58Check of a version and a 20-byte hash.
import type { Bytes } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { ripemd160 } from '@noble/hashes/legacy.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { oneOf } from '../arguments.js'
import { base58check } from '../encoding/base58.js'
import { publicHalf } from '../keys.js'

/** Neo N3, or Neo Legacy before it. One key has a different address on each. */
export type NeoNetwork = 'n3' | 'legacy'
export const NEO_NETWORKS: readonly NeoNetwork[] = ['n3', 'legacy']

/** A Neo address is the hash of a script that pushes the key and checks a signature. */
const NEO_SCRIPTS = {
  n3: { version: 0x35, before: [0x0c, 0x21], after: [0x41, 0x56, 0xe7, 0xb3, 0x27] },
  legacy: { version: 0x17, before: [0x21], after: [0xac] },
}

export const hash160 = (bytes: Uint8Array): Bytes => ripemd160(sha256(bytes)) as Bytes

export const base58Address = (version: number, hashed: Uint8Array): string =>
  base58check.encode(concat([Uint8Array.of(version), hash160(hashed)]))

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
