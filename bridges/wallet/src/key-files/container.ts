import { type BytesOrText, Container, ErafError } from '@eraf/core'
import { pickOptions } from '@eraf/core/internal'
import { decodeText, printable, refuseNamedFields, strictText } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, parsePrivateKey, withPrivateKey } from '@eraf/keys'
import {
  intoContainer,
  KeyFileJson,
  type KeystoreOptions,
  keyFileText,
  type PassphraseOptions,
  publicHalf,
} from '@eraf/keys/internal/keystore'
import { ethereumAddress } from '../addresses/ethereum.js'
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
  /** Hears of each member that is no part of the key, such as ethers' mnemonic. The file is then kept as `wallet.json`. */
  onSkip?: (what: string) => void
}

/** Each format takes the options that apply to it. */
export interface ExportOptions extends KeystoreOptions, Nep2Options, WalletKeyOptions {
  /** For WIF. */
  compressed?: boolean
}

const READERS: Record<WalletFormat, (input: BytesOrText, options: ImportOptions) => Promise<WalletAccount>> = {
  keystore: (input, options) => fromKeystore(input, pickOptions(options, PASSPHRASE)),
  wif: (input, { curve, network }) => fromWif(input, { curve, network }),
  nep2: (input, options) =>
    (hasKeccakChecksum(input) ? fromEvmNep2 : fromNep2)(input, pickOptions(options, PASSPHRASE)),
  'wallet-key': (input, options) => fromWalletKey(input, pickOptions(options, PASSPHRASE)),
}
const WRITERS: Record<WalletFormat, (key: PrivateKey, options: ExportOptions) => Promise<string>> = {
  keystore: (key, options) => toKeystore(key, pickOptions(options, [...PASSPHRASE, 'kdf'])),
  wif: (key, { compressed }) => toWif(key, { compressed }),
  nep2: (key, options) => toNep2(key, pickOptions(options, [...PASSPHRASE, 'network'])),
  'wallet-key': (key, options) => toWalletKey(key, pickOptions(options, [...PASSPHRASE, 'chain', 'unencrypted'])),
}

/** The members that hold the key, those that follow from it, and those that only describe the file. */
const TAKEN = /^(address|ethaddr|crypto|encseed|privatekey|cp|dkp|algo|id|version|btcaddr|bkp)$/

function leftOut(text: string): string[] {
  const names = KeyFileJson.names(text)
  return names
    .filter((name) => !TAKEN.test(name) && !(name === 'email' && names.includes('encseed')))
    .map((name) => (name === 'x-ethers' ? 'the mnemonic in x-ethers' : `the member ${printable(name.slice(0, 32))}`))
}

/** Any wallet file as a container: the key as PKCS#8 PEM in `privateKey`, and its address in `identifier`. */
export async function importWallet(input: BytesOrText, options?: ImportOptions): Promise<Container> {
  const given = takeOptions(options, [...PASSPHRASE, 'curve', 'network', 'onSkip'])
  const text = keyFileText(input)
  if (isHexKey(text)) return fromHexKey(text, given)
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
  const { onSkip } = given
  if (onSkip !== undefined && typeof onSkip !== 'function') {
    throw invalidArgument('onSkip is not a function.', 'Pass a function, or leave it out.')
  }
  const { privateKey, address, email } = await READERS[format](input, given)
  const container = intoContainer(privateKey, address)
  if (email) container.set('email', email)
  const extras = leftOut(text)
  // A mnemonic is encrypted under the file's own parameters, so it is of use only with the rest.
  if (extras.length > 0) container.named.set('wallet.json', text)
  for (const what of extras) onSkip?.(what)
  return container
}

/** Whether the file is a private key in bare hex, as wallets show it. `importWallet` reads that too, given a `curve`. */
export function isHexKey(input: BytesOrText): boolean {
  return /^\s*(0x)?[\da-f]{64}\s*$/i.test(decodeText(input))
}

async function fromHexKey(text: string, { curve, network }: WifOptions): Promise<Container> {
  if (curve === undefined) {
    const hint = 'Name the curve: secp256k1 for Bitcoin and Ethereum, p256 for Neo.'
    throw new ErafError('curve_required', 'A key in hex does not record its curve.', hint)
  }
  const key = await parsePrivateKey(text, { type: oneOf('curve', curve, CURVES) })
  return intoContainer(key, curve === 'p256' ? neoAddress(key, network) : ethereumAddress(key))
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
  refuseNamedFields(container, 'A wallet file')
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
