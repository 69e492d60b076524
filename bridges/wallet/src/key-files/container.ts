import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { printable, strictText } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, withPrivateKey } from '@eraf/keys'
import {
  intoContainer,
  KeyFileJson,
  type KeystoreOptions,
  keyFileText,
  type PassphraseOptions,
  publicHalf,
} from '@eraf/keys/keystore'
import { bitcoinAddress, neoAddress } from '../addresses/hash160.js'
import { invalidArgument, oneOf, PASSPHRASE, takeOptions } from '../arguments.js'
import { hasKeccakChecksum } from '../encoding/base58.js'
import type { WalletAccount } from './account.js'
import { detect, WALLET_FORMATS, type WalletFormat } from './detect.js'
import { fromKeystore, toKeystore } from './keystore.js'
import { fromNep2, type Nep2Options, toNep2 } from './nep2.js'
import { fromEvmNep2 } from './nep2-evm.js'
import { fromWalletKey, toWalletKey, type WalletKeyOptions, walletKeyAddress } from './wallet-key.js'
import { CURVES, fromWif, toWif, type WifOptions } from './wif.js'

/** Each format takes the options that apply to it. */
export interface ImportOptions extends PassphraseOptions, WifOptions {
  /** Hears of each member of the file that the container does not get, such as the mnemonic that ethers stores. */
  onSkip?: (what: string) => void
}

/** Each format takes the options that apply to it. */
export interface ExportOptions extends KeystoreOptions, Nep2Options, WalletKeyOptions {
  /** For WIF. */
  compressed?: boolean
}

const READERS: Record<WalletFormat, (input: BytesOrText, options: ImportOptions) => Promise<WalletAccount>> = {
  keystore: fromKeystore,
  wif: fromWif,
  nep2: (input, options) => (hasKeccakChecksum(input) ? fromEvmNep2 : fromNep2)(input, options),
  'wallet-key': fromWalletKey,
}
const WRITERS: Record<WalletFormat, (key: PrivateKey, options: ExportOptions) => Promise<string>> = {
  keystore: toKeystore,
  wif: toWif,
  nep2: toNep2,
  'wallet-key': toWalletKey,
}

/** The members that hold the key and its address, and those that only describe the file. */
const TAKEN = /^(address|ethaddr|crypto|encseed|privatekey|cp|dkp|algo|id|version)$/

function leftOut(text: string): string[] {
  const names = KeyFileJson.names(text)
  return names
    .filter((name) => !TAKEN.test(name) && !(name === 'email' && names.includes('encseed')))
    .map((name) => (name === 'x-ethers' ? 'the mnemonic in x-ethers' : `the member ${printable(name.slice(0, 32))}`))
}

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
  const { onSkip } = takeOptions(options, ['onSkip'])
  if (onSkip !== undefined && typeof onSkip !== 'function') {
    throw invalidArgument('onSkip is not a function.', 'Pass a function, or leave it out.')
  }
  const { privateKey, address, email } = await READERS[format](input, options ?? {})
  const container = intoContainer(privateKey, address)
  if (email) container.set('email', email)
  if (onSkip) for (const what of leftOut(text)) onSkip(what)
  return container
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
    throw invalidArgument('This is not a Container.', 'Make one with importWallet, decode or unseal.')
  }
  const identifier = strictText(container.get('identifier')) ?? ''
  const types = { keystore: ['secp256k1'], wif: CURVES, nep2: ['p256'], 'wallet-key': ['secp256k1'] }[format]
  const given = takeOptions(options, [...PASSPHRASE, 'kdf', 'network', 'chain', 'compressed', 'unencrypted'])
  given.kdf &&= { ...given.kdf }
  return withPrivateKey(container, (key) => {
    const implied = impliedBy(identifier, publicHalf(key, ...types))
    const { network = implied.network, chain = implied.chain, compressed = implied.compressed } = given
    return write(key, { ...given, network, chain, compressed })
  })
}

function impliedBy(identifier: string, key: PublicKey): ExportOptions {
  if (key.type === 'p256') return identifier === neoAddress(key, 'legacy') ? { network: 'legacy' } : {}
  if (identifier.toUpperCase() === walletKeyAddress(key, 'rigo')) return { chain: 'rigo' }
  return identifier === bitcoinAddress(key, false) ? { compressed: false } : {}
}
