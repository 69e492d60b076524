import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { checkContainer, checkTypes, copyOptions, pickOptions, zeroing } from '@eraf/core/internal'
import { printable, refuseNamedFields, strictText } from '@eraf/core/utils'
import { type PrivateKey, type PublicKey, withPrivateKey } from '@eraf/keys'
import { bitcoinAddress, neoAddress } from '../addresses/hash160.js'
import { bytesOf, oneOf } from '../arguments.js'
import { hasKeccakChecksum } from '../encoding/base58.js'
import { intoContainer, publicHalf, type WalletAccount } from '../keys.js'
import { detect, isHexKey, type WalletFormat } from './detect.js'
import { KeyFileJson, keyFileText } from './json.js'
import { fromKeystore, type KeystoreOptions, toKeystore } from './keystore.js'
import { fromEvmNep2, fromNep2, type Nep2Options, toNep2 } from './nep2.js'
import { type PassphraseOptions, passphraseOptions } from './passphrase.js'
import { fromWalletKey, toWalletKey, type WalletKeyOptions, walletKeyAddress } from './wallet-key.js'
import { bareAccount, CURVES, fromWif, toWif, type WifOptions } from './wif.js'

/** Options of `importWallet`. Each format takes those that apply to it. */
export interface ImportOptions extends PassphraseOptions, WifOptions {
  /** Called for each member that is no part of the key, such as ethers' mnemonic. The file is then kept as `wallet.json`. */
  onSkip?: (what: string) => void
}

/** Options of `exportWallet`. Each format takes those that apply to it. */
export interface ExportOptions extends KeystoreOptions, Nep2Options, WalletKeyOptions {
  /** For WIF. */
  compressed?: boolean
}

interface Writer {
  write(key: PrivateKey, options: ExportOptions): Promise<string>
  curves: string[]
  takes: (keyof ExportOptions)[]
}

const WRITERS: Record<WalletFormat, Writer> = {
  keystore: { write: toKeystore, curves: ['secp256k1'], takes: ['passphrase', 'onProgress', 'kdf'] },
  wif: { write: toWif, curves: CURVES, takes: ['compressed'] },
  nep2: { write: toNep2, curves: ['p256'], takes: ['passphrase', 'onProgress', 'network'] },
  'wallet-key': {
    write: toWalletKey,
    curves: ['secp256k1'],
    takes: ['passphrase', 'onProgress', 'chain', 'unencrypted'],
  },
}

/** The members that hold the key, those that follow from it, and those that only describe the file. */
const KNOWN_MEMBER = /^(address|ethaddr|crypto|encseed|privatekey|cp|dkp|algo|id|version|btcaddr|bkp)$/

/** Any wallet file as a container: the key as PKCS#8 PEM in `privateKey`, and its address in `identifier`. */
export async function importWallet(input: BytesOrText, options?: ImportOptions): Promise<Container> {
  const { onSkip, curve, network, ...unlocking } = passphraseOptions(options, 'curve', 'network', 'onSkip')
  checkTypes('function', { onSkip })
  const text = keyFileText(input)
  const container = intoContainer(await readAccount(text, unlocking, { curve, network }))
  const names = KeyFileJson.names(text)
  const extras = names.filter((name) => !KNOWN_MEMBER.test(name) && !(name === 'email' && names.includes('encseed')))
  // A mnemonic is encrypted under the file's own parameters, so it is of use only with the rest.
  if (extras.length > 0) container.named.set('wallet.json', text)
  for (const name of extras) {
    onSkip?.(name === 'x-ethers' ? 'the mnemonic in x-ethers' : `the member ${printable(name.slice(0, 32))}`)
  }
  return container
}

function readAccount(text: string, unlocking: PassphraseOptions, bare: WifOptions): Promise<WalletAccount> {
  if (text === '') throw new ErafError('truncated', 'The file is empty.', 'Copy the whole file again.')
  if (isHexKey(text)) return zeroing(bytesOf(text, 'The key'), (secret) => bareAccount(secret, 'key in hex', bare))
  const format = detect(text)
  if (format === 'keystore') return fromKeystore(text, unlocking)
  if (format === 'wallet-key') return fromWalletKey(text, unlocking)
  if (format === 'nep2') return (hasKeccakChecksum(text) ? fromEvmNep2 : fromNep2)(text, unlocking)
  if (format === 'wif') return fromWif(text, bare)
  const reason = 'The file is not an Ethereum keystore, a WIF or NEP-2 key, or a WalletKey.'
  throw new ErafError('unknown_format', reason, 'Check that it is the right file, and holds one key and nothing else.')
}

/**
 * The text of a wallet file, with no final line end, for the container's private key. Where a key has more than one
 * address, the variant whose address is the `identifier` is the default, so that a key is exported as it was imported.
 */
export async function exportWallet(
  container: Container,
  format: WalletFormat,
  options?: ExportOptions,
): Promise<string> {
  const { write, curves, takes } = WRITERS[oneOf('wallet format', format, Object.keys(WRITERS) as WalletFormat[])]
  checkContainer(container)
  refuseNamedFields(container, 'A wallet file')
  const identifier = strictText(container.get('identifier')) ?? ''
  const given = passphraseOptions(options, 'kdf', 'network', 'chain', 'compressed', 'unencrypted')
  given.kdf &&= copyOptions(given.kdf)
  return withPrivateKey(container, (key) => {
    const implied = impliedBy(identifier, publicHalf(key, ...curves))
    const { network = implied.network, chain = implied.chain, compressed = implied.compressed } = given
    return write(key, pickOptions({ ...given, network, chain, compressed }, takes))
  })
}

function impliedBy(identifier: string, key: PublicKey): ExportOptions {
  if (key.type === 'p256') return identifier === neoAddress(key, 'legacy') ? { network: 'legacy' } : {}
  if (identifier.toUpperCase() === walletKeyAddress(key, 'rigo')) return { chain: 'rigo' }
  return identifier === bitcoinAddress(key, false) ? { compressed: false } : {}
}
