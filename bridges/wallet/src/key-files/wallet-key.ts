// The WalletKey file of the rigo and beatoz chains: PBKDF2 and AES-256-CBC, with no MAC.
import type { BytesOrText, Container } from '@eraf/core'
import { checkTypes, invalidArgument } from '@eraf/core/internal'
import { equalBytes, randomBytes, toBase64, toHex } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { cbc } from '@noble/ciphers/aes.js'
import { ethereumAddressBytes } from '../addresses/ethereum.js'
import { hash160 } from '../addresses/hash160.js'
import { oneOf } from '../arguments.js'
import { keyFromSecret, publicHalf, type WalletAccount, withSecret } from '../keys.js'
import { KeyFileJson } from './json.js'
import { checkKdf, deriveKey, type Kdf, type PassphraseOptions, passphraseOptions, passphraseTo } from './passphrase.js'

/** `rigo` has Tendermint's address, as beatoz had before 1.7; `beatoz` has Ethereum's. */
export type WalletKeyChain = 'beatoz' | 'rigo'
const CHAINS: readonly WalletKeyChain[] = ['beatoz', 'rigo']

/** How to write a WalletKey. */
export interface WalletKeyOptions extends PassphraseOptions {
  /** `beatoz` unless set. */
  chain?: WalletKeyChain
  /** Writes the bare key, with no passphrase. */
  unencrypted?: boolean
}

const KDF = { name: 'pbkdf2', iterations: 600_000 } as const
/** A 32-byte key fills two blocks, so its PKCS#7 padding is a whole third one. */
const PADDING = new Uint8Array(16).fill(16)

export function walletKeyAddress(key: PrivateKey | PublicKey, chain: WalletKeyChain): string {
  const point = publicHalf(key, 'secp256k1').toRaw({ compressed: true })
  return toHex(chain === 'rigo' ? hash160(point) : ethereumAddressBytes(key)).toUpperCase()
}

/** The key and its padding, still to be checked. */
async function decrypt(file: KeyFileJson, cipher: KeyFileJson, options: PassphraseOptions): Promise<Uint8Array> {
  cipher.choice('ca', 'aes-256-cbc')
  const ciphertext = cipher.bytes('ct', 'base64', 48)
  const iv = cipher.bytes('ci', 'base64', 16)
  const params = file.object('dkp')
  params.choice('ka', 'pbkdf2')
  params.choice('kh', 'sha256')
  params.choice('kl', 32)
  const kdf: Kdf = { name: 'pbkdf2', iterations: params.count('kc') }
  const salt = params.bytes('ks', 'base64')
  checkKdf(kdf)
  const derived = await deriveKey(await passphraseTo('open', options), { kdf, salt }, options)
  const plaintext = cbc(derived, iv, { disablePadding: true }).decrypt(ciphertext)
  derived.fill(0)
  return plaintext
}

/** Opens a WalletKey of either chain, encrypted or not. */
export async function fromWalletKey(
  input: BytesOrText,
  options?: PassphraseOptions,
): Promise<WalletAccount & { chain: WalletKeyChain }> {
  const given = passphraseOptions(options)
  const file = KeyFileJson.parse(input, 'WalletKey')
  file.choice('version', 1)
  file.choice('algo', 'secp256k1')
  const address = toHex(file.bytes('address', 'hex', 20)).toUpperCase()
  const cipher = file.object('cp')
  const encrypted = file.has('dkp') || cipher.has('ci')
  const plaintext = encrypted ? await decrypt(file, cipher, given) : cipher.bytes('ct', 'base64', 32)
  const padded = !encrypted || equalBytes(plaintext.subarray(32), PADDING)
  const privateKey = await keyFromSecret(plaintext.subarray(0, 32), 'secp256k1')
  const chain = privateKey && CHAINS.find((each) => walletKeyAddress(privateKey, each) === address)
  if (chain && padded) return { privateKey, address, chain }
  privateKey?.wipe()
  // If the address or a whole block of padding is right, so is the passphrase, and then the file is damaged.
  if (chain) throw cipher.damaged('ct', 'has wrong padding, though the passphrase is right')
  throw padded ? file.mismatch('address') : file.wrongPassphrase()
}

/** The JSON of a WalletKey for a secp256k1 key. */
export async function toWalletKey(key: PrivateKey | Container, options: WalletKeyOptions): Promise<string> {
  const given = passphraseOptions(options, 'chain', 'unencrypted')
  const { unencrypted, passphrase } = given
  checkTypes('boolean', { unencrypted })
  if (unencrypted && typeof passphrase === 'string') {
    throw invalidArgument('An unencrypted WalletKey has no passphrase.', 'Give only one of the two.')
  }
  const chain = oneOf('chain', given.chain ?? 'beatoz', CHAINS)
  // rigo reads with Tendermint's JSON decoder, which takes an integer only in quotes.
  const integer = chain === 'rigo' ? String : Number
  return withSecret(key, ['secp256k1'], async (secret, publicKey) => {
    const head = { version: integer(1), address: walletKeyAddress(publicKey, chain), algo: 'secp256k1' }
    const write = (cipher: object, dkp: object | null): string =>
      JSON.stringify({ ...head, cp: { ca: 'aes-256-cbc', ...cipher }, dkp }, null, 2)
    if (unencrypted) return write({ ct: toBase64(secret) }, null)
    const [salt, iv] = [randomBytes(32), randomBytes(16)]
    const derived = await deriveKey(await passphraseTo('lock', given), { kdf: KDF, salt }, given)
    const ciphertext = cbc(derived, iv).encrypt(secret)
    derived.fill(0)
    const params = { ka: 'pbkdf2', kh: 'sha256', kc: integer(KDF.iterations), ks: toBase64(salt), kl: integer(32) }
    return write({ ct: toBase64(ciphertext), ci: toBase64(iv) }, params)
  })
}
