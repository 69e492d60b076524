// Wallet Import Format: Base58Check of 0x80, the key, and 0x01 if its public key is used compressed.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkTypes, readOptions, zeroing } from '@eraf/core/internal'
import { concat } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { ethereumAddress } from '../addresses/ethereum.js'
import { bitcoinAddress, NEO_NETWORKS, type NeoNetwork, neoAddress } from '../addresses/hash160.js'
import { oneOf } from '../arguments.js'
import { base58check, readBase58 } from '../encoding/base58.js'
import { keyFromSecret, type WalletAccount, withSecret } from '../keys.js'

/** `secp256k1` for Bitcoin and Ethereum, `p256` for Neo. */
export type Curve = 'secp256k1' | 'p256'
export const CURVES: Curve[] = ['secp256k1', 'p256']

/** What a key in WIF or in hex does not record. */
export interface WifOptions {
  /** Required. The same WIF is a valid key on both curves, so it is never guessed. */
  curve?: Curve
  /** Which address a P-256 key gets: `n3` unless set. */
  network?: NeoNetwork
}

const MAIN_NETWORK = 0x80
const TEST_NETWORK = 0xef

/** The account of a secret whose curve only the caller knows. `what` names it in errors. The secret is zeroed. */
export async function bareAccount(secret: Uint8Array, what: string, options: WifOptions): Promise<WalletAccount> {
  if (options.curve === undefined) {
    const hint = 'Name the curve: secp256k1 for Bitcoin and Ethereum, p256 for Neo.'
    throw new ErafError('curve_required', `A ${what} does not record its curve.`, hint)
  }
  const curve = oneOf('curve', options.curve, CURVES)
  const network = oneOf('network', options.network ?? 'n3', NEO_NETWORKS)
  const privateKey = await keyFromSecret(secret, curve)
  if (!privateKey) throw new ErafError('invalid_key', `The ${what} is not a ${curve} key.`, 'Check the curve.')
  return { privateKey, address: curve === 'p256' ? neoAddress(privateKey, network) : ethereumAddress(privateKey) }
}

/**
 * Reads a WIF key. The address is Neo's for P-256 and Ethereum's for secp256k1; but an uncompressed secp256k1 key
 * gets its Bitcoin address, which is what that form changes.
 */
export async function fromWif(
  input: BytesOrText,
  options: WifOptions,
): Promise<WalletAccount & { compressed: boolean }> {
  const given = readOptions(options, ['curve', 'network'])
  return zeroing(readBase58(input, 'WIF key'), async (payload) => {
    const compressed = payload.length === 34 && payload[33] === 1
    if (!compressed && payload.length !== 33) {
      throw new ErafError('malformed', 'This is not a WIF key.', 'Check that it is not an address or another key.')
    }
    if (payload[0] !== MAIN_NETWORK) {
      const network = payload[0] === TEST_NETWORK ? "Bitcoin's test network" : 'another coin'
      throw new ErafError('unsupported', `The WIF key is for ${network}.`, 'Use one that starts with K, L or 5.')
    }
    const { privateKey, address } = await bareAccount(payload.subarray(1, 33), 'WIF key', given)
    const isBitcoin = given.curve === 'secp256k1' && !compressed
    return { privateKey, address: isBitcoin ? bitcoinAddress(privateKey, false) : address, compressed }
  })
}

/** A secp256k1 or P-256 key as WIF, which is not encrypted. It is compressed unless set. */
export async function toWif(key: PrivateKey | Container, options?: { compressed?: boolean }): Promise<string> {
  const { compressed = true } = readOptions(options, ['compressed'])
  checkTypes('boolean', { compressed })
  const flag = new Uint8Array(compressed ? [1] : [])
  return withSecret(key, CURVES, (secret) =>
    zeroing(concat([Uint8Array.of(MAIN_NETWORK), secret, flag]), base58check.encode),
  )
}
