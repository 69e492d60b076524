// Wallet Import Format: Base58Check of 0x80, the key, and 0x01 if its public key is used compressed.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { keyFromSecret, withSecret } from '@eraf/keys/internal/keystore'
import { ethereumAddress } from '../addresses/ethereum.js'
import { bitcoinAddress, NEO_NETWORKS, type NeoNetwork, neoAddress } from '../addresses/hash160.js'
import { oneOf, takeOptions } from '../arguments.js'
import { base58check, readBase58 } from '../encoding/base58.js'
import type { WalletAccount } from './account.js'

/** `secp256k1` for Bitcoin and Ethereum, `p256` for Neo. */
export type Curve = 'secp256k1' | 'p256'
export const CURVES: Curve[] = ['secp256k1', 'p256']

/** What a WIF does not record. */
export interface WifOptions {
  /** Required. The same WIF is a valid key on both curves, so it is never guessed. */
  curve?: Curve
  /** Which address a P-256 key gets: `n3` unless set. */
  network?: NeoNetwork
}

const MAIN_NETWORK = 0x80
const TEST_NETWORK = 0xef

function checkPayload(payload: Uint8Array): void {
  const holdsKey = payload.length === 33 || (payload.length === 34 && payload[33] === 1)
  if (!holdsKey) throw new ErafError('malformed', 'This is not a WIF key.', 'Check that it is no address or other key.')
  if (payload[0] === MAIN_NETWORK) return
  const network = payload[0] === TEST_NETWORK ? "Bitcoin's test network" : 'another coin'
  throw new ErafError('unsupported', `The WIF key is for ${network}.`, 'Use one that starts with K, L or 5.')
}

/**
 * Reads a WIF key. The address is Neo's for P-256 and Ethereum's for secp256k1; but an uncompressed secp256k1 key
 * gets its Bitcoin address, which is what that form changes.
 */
export async function fromWif(
  input: BytesOrText,
  options: WifOptions,
): Promise<WalletAccount & { compressed: boolean }> {
  const given = takeOptions(options, ['curve', 'network'])
  const payload = readBase58(input, 'WIF key')
  try {
    checkPayload(payload)
    if (given.curve === undefined) {
      const hint = 'Name the curve: secp256k1 for Bitcoin and Ethereum, p256 for Neo.'
      throw new ErafError('curve_required', 'A WIF key does not record its curve.', hint)
    }
    const curve = oneOf('curve', given.curve, CURVES)
    const network = oneOf('network', given.network ?? 'n3', NEO_NETWORKS)
    const privateKey = await keyFromSecret(payload.subarray(1, 33), curve)
    if (!privateKey) throw new ErafError('invalid_key', `The WIF key is not a ${curve} key.`, 'Check the curve.')
    const compressed = payload.length === 34
    if (curve === 'p256') return { privateKey, address: neoAddress(privateKey, network), compressed }
    return {
      privateKey,
      address: compressed ? ethereumAddress(privateKey) : bitcoinAddress(privateKey, false),
      compressed,
    }
  } finally {
    payload.fill(0)
  }
}

/** A secp256k1 or P-256 key as WIF, which is not encrypted. It is compressed unless set. */
export async function toWif(key: PrivateKey | Container, options?: { compressed?: boolean }): Promise<string> {
  const given = takeOptions(options, ['compressed'])
  return withSecret(key, CURVES, (secret) => {
    const compressed = oneOf('value of compressed', given.compressed ?? true, [true, false])
    const payload = concat([Uint8Array.of(MAIN_NETWORK), secret, new Uint8Array(compressed ? [1] : [])])
    const text = base58check.encode(payload)
    payload.fill(0)
    return text
  })
}
