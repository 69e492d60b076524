// The WalletKey file of the rigo and beatoz chains: PBKDF2 and AES-256-CBC, with no MAC.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { equalBytes, randomBytes, toBase64 } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import {
  checkKdf,
  deriveKey,
  ethereumAddressBytes,
  type Kdf,
  KeyFileJson,
  keyFromSecret,
  type PassphraseOptions,
  passphraseTo,
  publicHalf,
  withSecret,
} from '@eraf/keys/internal/keystore'
import { cbc } from '@noble/ciphers/aes.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { hash160 } from '../addresses/hash160.js'
import { oneOf, PASSPHRASE, takeOptions } from '../arguments.js'
import type { WalletAccount } from './account.js'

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

const ITERATIONS = 600_000
/** A 32-byte key fills two blocks, so its PKCS#7 padding is a whole third one. */
const PADDING = /* @__PURE__ */ new Uint8Array(16).fill(16)

export function walletKeyAddress(key: PrivateKey | PublicKey, chain: WalletKeyChain): string {
  const point = publicHalf(key, 'secp256k1').toRaw({ compressed: true })
  return bytesToHex(chain === 'rigo' ? hash160(point) : ethereumAddressBytes(key)).toUpperCase()
}

async function stretch(
  to: 'open' | 'lock',
  kdf: Kdf,
  salt: Uint8Array,
  options?: PassphraseOptions,
): Promise<Uint8Array> {
  checkKdf(kdf)
  const passphrase = await passphraseTo(to, options)
  return deriveKey({ kdf, passphrase, salt, length: 32, onProgress: options?.onProgress })
}

/** The key and its padding, still to be checked. */
async function decrypt(file: KeyFileJson, cipher: KeyFileJson, options?: PassphraseOptions): Promise<Uint8Array> {
  cipher.choice('ca', 'aes-256-cbc')
  const ciphertext = cipher.bytes('ct', 'base64', 48)
  const iv = cipher.bytes('ci', 'base64', 16)
  const params = file.object('dkp')
  params.choice('ka', 'pbkdf2')
  params.choice('kh', 'sha256')
  params.choice('kl', 32)
  const kdf: Kdf = { name: 'pbkdf2', iterations: params.count('kc') }
  const derived = await stretch('open', kdf, params.bytes('ks', 'base64'), options)
  const plaintext = cbc(derived, iv, { disablePadding: true }).decrypt(ciphertext)
  derived.fill(0)
  return plaintext
}

/** Opens a WalletKey of either chain, encrypted or not. */
export async function fromWalletKey(
  input: BytesOrText,
  options?: PassphraseOptions,
): Promise<WalletAccount & { chain: WalletKeyChain }> {
  const given = takeOptions(options, PASSPHRASE)
  const file = KeyFileJson.parse(input, 'WalletKey')
  file.choice('version', 1)
  file.choice('algo', 'secp256k1')
  const address = bytesToHex(file.bytes('address', 'hex', 20)).toUpperCase()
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
  const given = takeOptions(options, [...PASSPHRASE, 'chain', 'unencrypted'])
  return withSecret(key, ['secp256k1'], async (secret, publicKey) => {
    const chain = oneOf('chain', given.chain ?? 'beatoz', CHAINS)
    // rigo reads with Tendermint's JSON decoder, which takes an integer only in quotes.
    const integer = (value: number): number | string => (chain === 'rigo' ? String(value) : value)
    const head = { version: integer(1), address: walletKeyAddress(publicKey, chain), algo: 'secp256k1' }
    const write = (cipher: object, dkp: object | null): string =>
      JSON.stringify({ ...head, cp: { ca: 'aes-256-cbc', ...cipher }, dkp }, null, 2)
    if (oneOf('value of unencrypted', given.unencrypted || false, [true, false])) {
      if (typeof given.passphrase !== 'string') return write({ ct: toBase64(secret) }, null)
      throw new ErafError(
        'invalid_argument',
        'An unencrypted WalletKey has no passphrase.',
        'Give only one of the two.',
      )
    }
    const salt = randomBytes(32)
    const iv = randomBytes(16)
    const derived = await stretch('lock', { name: 'pbkdf2', iterations: ITERATIONS }, salt, given)
    const ciphertext = cbc(derived, iv).encrypt(secret)
    derived.fill(0)
    const params = { ka: 'pbkdf2', kh: 'sha256', kc: integer(ITERATIONS), ks: toBase64(salt), kl: integer(32) }
    return write({ ct: toBase64(ciphertext), ci: toBase64(iv) }, params)
  })
}
