// NEP-2, Neo's encrypted key: Base58Check of 01 42 e0, four bytes of the address's hash, and the encrypted key.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { keyFromSecret, type PassphraseOptions, withSecret } from '@eraf/keys/internal/keystore'
import { sha256 } from '@noble/hashes/sha2.js'
import { bitcoinAddress, NEO_NETWORKS, type NeoNetwork, neoAddress } from '../addresses/hash160.js'
import { PASSPHRASE, takeOptions } from '../arguments.js'
import { base58check, hasKeccakChecksum, readBase58 } from '../encoding/base58.js'
import type { WalletAccount } from './account.js'
import { bip38, lockPayload, openPayload, wrongPassphrase } from './nep2-payload.js'

/** How to write a NEP-2 key. */
export interface Nep2Options extends PassphraseOptions {
  /** `n3` unless set. A wallet opens only the keys of its own network. */
  network?: NeoNetwork
}

const saltOf = (address: string): Uint8Array => sha256(sha256(utf8(address))).subarray(0, 4)

/** Opens a NEP-2 key of either network. */
export async function fromNep2(
  input: BytesOrText,
  options?: PassphraseOptions,
): Promise<WalletAccount & { network: NeoNetwork }> {
  if (hasKeccakChecksum(input)) {
    const hint = 'Read it with importWallet, or with @eraf/wallet/neo-go-evm.'
    throw new ErafError('unsupported', "This is neo-go-evm's NEP-2 key, not Neo's.", hint)
  }
  const { secret, salt } = await openPayload(readBase58(input, 'NEP-2 key'), takeOptions(options, PASSPHRASE))
  // The address tells the network too. BIP-38 differs only in that address.
  const asBitcoin = await keyFromSecret(secret.slice(), 'secp256k1')
  const isBip38 = asBitcoin && equalBytes(saltOf(bitcoinAddress(asBitcoin, true)), salt)
  asBitcoin?.wipe()
  const privateKey = await keyFromSecret(secret, 'p256')
  const network = privateKey && NEO_NETWORKS.find((each) => equalBytes(saltOf(neoAddress(privateKey, each)), salt))
  if (network) return { privateKey, address: neoAddress(privateKey, network), network }
  privateKey?.wipe()
  throw isBip38 ? bip38() : wrongPassphrase()
}

/** A P-256 key as NEP-2. */
export async function toNep2(key: PrivateKey | Container, options: Nep2Options): Promise<string> {
  const given = takeOptions(options, [...PASSPHRASE, 'network'])
  return withSecret(key, ['p256'], async (secret, publicKey) =>
    base58check.encode(await lockPayload(secret, saltOf(neoAddress(publicKey, given.network)), given)),
  )
}
