// NEP-2, Neo's encrypted key: Base58Check of 01 42 e0, four bytes of the address's hash, and the encrypted key.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { concat, equalBytes, utf8 } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import {
  deriveKey,
  type Kdf,
  keyFromSecret,
  type PassphraseOptions,
  passphraseTo,
  withSecret,
} from '@eraf/keys/keystore'
import { ecb } from '@noble/ciphers/aes.js'
import { sha256 } from '@noble/hashes/sha2.js'
import type { WalletAccount } from './account.js'
import { bitcoinAddress, NEO_NETWORKS, type NeoNetwork, neoAddress } from './address.js'
import { base58check, readBase58 } from './base58.js'

/** How to write a NEP-2 key. */
export interface Nep2Options extends PassphraseOptions {
  /** `n3` unless set. A wallet opens only the keys of its own network. */
  network?: NeoNetwork
}

const PREFIX = Uint8Array.of(0x01, 0x42, 0xe0)
const KDF: Kdf = { name: 'scrypt', n: 16_384, r: 8, p: 8 }

const saltOf = (address: string): Uint8Array => sha256(sha256(utf8(address))).subarray(0, 4)

const bip38 = (): ErafError =>
  new ErafError('unsupported', "This is Bitcoin's BIP-38 key, not NEP-2.", 'Export it from its wallet as WIF.')

/** The key is masked with the first half of the derived bytes, and encrypted under the second. */
async function crypt(
  to: 'open' | 'lock',
  data: Uint8Array,
  salt: Uint8Array,
  options?: PassphraseOptions,
): Promise<Uint8Array> {
  const passphrase = (await passphraseTo(to, options)).normalize('NFC')
  const derived = await deriveKey({ kdf: KDF, passphrase, salt, length: 64, onProgress: options?.onProgress })
  const cipher = ecb(derived.subarray(32), { disablePadding: true })
  const mask = (bytes: Uint8Array): Uint8Array => bytes.map((byte, at) => byte ^ (derived[at] as number))
  const between = to === 'lock' ? mask(data) : cipher.decrypt(data)
  const result = to === 'lock' ? cipher.encrypt(between) : mask(between)
  between.fill(0)
  derived.fill(0)
  return result
}

/** Opens a NEP-2 key of either network. */
export async function fromNep2(
  input: BytesOrText,
  options?: PassphraseOptions,
): Promise<WalletAccount & { network: NeoNetwork }> {
  const payload = readBase58(input, 'NEP-2 key')
  if (payload.length !== 39 || payload[0] !== 0x01 || (payload[1] !== 0x42 && payload[1] !== 0x43)) {
    throw new ErafError('malformed', 'This is not a NEP-2 key.', 'Give the 58 characters that start with 6PY.')
  }
  if (!equalBytes(payload.subarray(0, 3), PREFIX)) throw bip38()
  const salt = payload.subarray(3, 7)
  const secret = await crypt('open', payload.subarray(7), salt, options)
  // There is no MAC: the address tells a right passphrase, and the network too. BIP-38 differs only in that address.
  const asBitcoin = await keyFromSecret(secret.slice(), 'secp256k1')
  const isBip38 = asBitcoin && equalBytes(saltOf(bitcoinAddress(asBitcoin, true)), salt)
  asBitcoin?.wipe()
  const privateKey = await keyFromSecret(secret, 'p256')
  const network = privateKey && NEO_NETWORKS.find((each) => equalBytes(saltOf(neoAddress(privateKey, each)), salt))
  if (network) return { privateKey, address: neoAddress(privateKey, network), network }
  privateKey?.wipe()
  if (isBip38) throw bip38()
  throw new ErafError('wrong_passphrase', 'The passphrase is wrong for this NEP-2 key.', 'Try another.')
}

/** A P-256 key as NEP-2. */
export function toNep2(key: PrivateKey | Container, options: Nep2Options): Promise<string> {
  return withSecret(key, ['p256'], async (secret, publicKey) => {
    const salt = saltOf(neoAddress(publicKey, options?.network))
    return base58check.encode(concat([PREFIX, salt, await crypt('lock', secret, salt, options)]))
  })
}
