import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { strictText } from '@eraf/core/utils'
import type { PublicKey } from '@eraf/keys'
import {
  intoContainer,
  type KeystoreOptions,
  keyFileText,
  type PassphraseOptions,
  withSecret,
} from '@eraf/keys/keystore'
import { bitcoinAddress, neoAddress } from './address.js'
import { detect, WALLET_FORMATS, type WalletFormat } from './detect.js'
import { fromKeystore, toKeystore } from './keystore.js'
import { fromNep2, type Nep2Options, toNep2 } from './nep2.js'
import { oneOf } from './option.js'
import { fromWalletKey, toWalletKey, type WalletKeyOptions, walletKeyAddress } from './wallet-key.js'
import { CURVES, fromWif, toWif, type WifOptions } from './wif.js'

/** Each format takes the options that apply to it. */
export interface ImportOptions extends PassphraseOptions, WifOptions {}

/** Each format takes the options that apply to it. */
export interface ExportOptions extends KeystoreOptions, Nep2Options, WalletKeyOptions {
  /** For WIF. */
  compressed?: boolean
}

const READERS = { keystore: fromKeystore, wif: fromWif, nep2: fromNep2, 'wallet-key': fromWalletKey }
const WRITERS = { keystore: toKeystore, wif: toWif, nep2: toNep2, 'wallet-key': toWalletKey }

/** Any wallet file as a container: the key as PKCS#8 PEM in `privateKey`, and its address in `identifier`. */
export async function importWallet(input: BytesOrText, options?: ImportOptions): Promise<Container> {
  const text = keyFileText(input)
  if (text === '') throw new ErafError('truncated', 'The file is empty.', 'Copy the whole file again.')
  const format = detect(text)
  if (!format) {
    const reason = 'The file is not an Ethereum keystore, a WIF or NEP-2 key, or a WalletKey.'
    throw new ErafError(
      'unknown_format',
      reason,
      'Check that it is the right file, and holds one key and nothing else.',
    )
  }
  const { privateKey, address } = await READERS[format](input, options ?? {})
  return intoContainer(privateKey, address)
}

/**
 * The text of a wallet file, with no final line end, for the container's private key. Where a key has more than one
 * address, the variant whose address is the `identifier` is the default, so that a key leaves as it came.
 */
export async function exportWallet(
  container: Container,
  format: WalletFormat,
  options?: ExportOptions,
): Promise<string> {
  const write = WRITERS[oneOf('wallet format', format, WALLET_FORMATS)]
  if (!(container instanceof Container)) {
    throw new ErafError('invalid_argument', 'This is not a Container.', 'Make one with importWallet, decode or unseal.')
  }
  const identifier = strictText(container.get('identifier')) ?? ''
  const types = { keystore: ['secp256k1'], wif: CURVES, nep2: ['p256'], 'wallet-key': ['secp256k1'] }[format]
  const implied = await withSecret(container, types, (_, publicKey) => impliedBy(identifier, publicKey))
  const { network = implied.network, chain = implied.chain, compressed = implied.compressed } = options ?? {}
  return write(container, { ...options, network, chain, compressed })
}

function impliedBy(identifier: string, key: PublicKey): ExportOptions {
  if (key.type === 'p256') return identifier === neoAddress(key, 'legacy') ? { network: 'legacy' } : {}
  if (identifier.toUpperCase() === walletKeyAddress(key, 'rigo')) return { chain: 'rigo' }
  return identifier === bitcoinAddress(key, false) ? { compressed: false } : {}
}
