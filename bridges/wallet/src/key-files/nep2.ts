// NEP-2, Neo's encrypted key: Base58Check of 01 42 e0, a salt of 4 bytes made from the address, and the encrypted key.
// neo-go-evm's variant has a secp256k1 key, its Ethereum address, and Keccak-256 in place of SHA-256.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { concat, equalBytes, utf8 } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { ecb } from '@noble/ciphers/aes.js'
import { sha256 } from '@noble/hashes/sha2.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { ethereumAddress } from '../addresses/ethereum.js'
import { bitcoinAddress, NEO_NETWORKS, type NeoNetwork, neoAddress } from '../addresses/hash160.js'
import { base58check, hasKeccakChecksum, keccakBase58check, readBase58 } from '../encoding/base58.js'
import { keyFromSecret, type WalletAccount, withSecret } from '../keys.js'
import { deriveKey, type Kdf, type PassphraseOptions, passphraseOptions, passphraseTo } from './passphrase.js'

/** How to write a NEP-2 key. */
export interface Nep2Options extends PassphraseOptions {
  /** `n3` unless set. A wallet opens only the keys of its own network. */
  network?: NeoNetwork
}

const PREFIX = Uint8Array.of(0x01, 0x42, 0xe0)
const KDF: Kdf = { name: 'scrypt', n: 16_384, r: 8, p: 8 }

const neoSalt = (address: string): Uint8Array => sha256(sha256(utf8(address))).subarray(0, 4)
const evmSalt = (address: string): Uint8Array => keccak_256(keccak_256(utf8(address))).subarray(0, 4)

const bip38 = (): ErafError =>
  new ErafError('unsupported', "This is Bitcoin's BIP-38 key, not NEP-2.", 'Export it from its wallet as WIF.')
const wrongPassphrase = (): ErafError =>
  new ErafError('wrong_passphrase', 'The passphrase is wrong for this NEP-2 key.', 'Try another.')

/** The key is masked with the first half of the derived bytes, and encrypted under the second. */
async function crypt(to: 'open' | 'lock', data: Uint8Array, salt: Uint8Array, options: PassphraseOptions) {
  const passphrase = (await passphraseTo(to, options)).normalize('NFC')
  const derived = await deriveKey(passphrase, { kdf: KDF, salt, length: 64 }, options)
  const cipher = ecb(derived.subarray(32), { disablePadding: true })
  const mask = (bytes: Uint8Array): Uint8Array => bytes.map((byte, at) => byte ^ (derived[at] as number))
  const masked = to === 'lock' ? mask(data) : cipher.decrypt(data)
  const result: Uint8Array = to === 'lock' ? cipher.encrypt(masked) : mask(masked)
  masked.fill(0)
  derived.fill(0)
  return result
}

/** There is no MAC, so the secret is right only if its address gives the salt. */
async function open(
  payload: Uint8Array,
  options?: PassphraseOptions,
): Promise<{ secret: Uint8Array; salt: Uint8Array }> {
  if (payload.length !== 39 || payload[0] !== 0x01 || (payload[1] !== 0x42 && payload[1] !== 0x43)) {
    throw new ErafError('malformed', 'This is not a NEP-2 key.', 'Give the 58 characters that start with 6PY.')
  }
  if (!equalBytes(payload.subarray(0, 3), PREFIX)) throw bip38()
  const salt = payload.subarray(3, 7)
  return { secret: await crypt('open', payload.subarray(7), salt, passphraseOptions(options)), salt }
}

async function lock(secret: Uint8Array, salt: Uint8Array, options: PassphraseOptions): Promise<Uint8Array> {
  return concat([PREFIX, salt, await crypt('lock', secret, salt, options)])
}

/** Opens a NEP-2 key of either network. */
export async function fromNep2(
  input: BytesOrText,
  options?: PassphraseOptions,
): Promise<WalletAccount & { network: NeoNetwork }> {
  if (hasKeccakChecksum(input)) {
    const hint = 'Read it with importWallet, or with @eraf/wallet/neo-go-evm.'
    throw new ErafError('unsupported', "This is neo-go-evm's NEP-2 key, not Neo's.", hint)
  }
  const { secret, salt } = await open(readBase58(input, 'NEP-2 key'), options)
  // The address tells the network too. BIP-38 differs only in that address.
  const asBitcoin = await keyFromSecret(secret.slice(), 'secp256k1')
  const isBip38 = asBitcoin && equalBytes(neoSalt(bitcoinAddress(asBitcoin, true)), salt)
  asBitcoin?.wipe()
  const privateKey = await keyFromSecret(secret, 'p256')
  const network = privateKey && NEO_NETWORKS.find((each) => equalBytes(neoSalt(neoAddress(privateKey, each)), salt))
  if (network) return { privateKey, address: neoAddress(privateKey, network), network }
  privateKey?.wipe()
  throw isBip38 ? bip38() : wrongPassphrase()
}

/** A P-256 key as NEP-2. */
export async function toNep2(key: PrivateKey | Container, options: Nep2Options): Promise<string> {
  const given = passphraseOptions(options, 'network')
  return withSecret(key, ['p256'], async (secret, publicKey) =>
    base58check.encode(await lock(secret, neoSalt(neoAddress(publicKey, given.network)), given)),
  )
}

/** Opens neo-go-evm's NEP-2 key. */
export async function fromEvmNep2(input: BytesOrText, options?: PassphraseOptions): Promise<WalletAccount> {
  const { secret, salt } = await open(readBase58(input, 'neo-go-evm key', keccakBase58check), options)
  const privateKey = await keyFromSecret(secret, 'secp256k1')
  const address = privateKey && ethereumAddress(privateKey)
  if (address && equalBytes(evmSalt(address), salt)) return { privateKey, address }
  privateKey?.wipe()
  throw wrongPassphrase()
}

/** A secp256k1 key as neo-go-evm's NEP-2. */
export async function toEvmNep2(key: PrivateKey | Container, options: PassphraseOptions): Promise<string> {
  const given = passphraseOptions(options)
  return withSecret(key, ['secp256k1'], async (secret, publicKey) =>
    keccakBase58check.encode(await lock(secret, evmSalt(ethereumAddress(publicKey)), given)),
  )
}
