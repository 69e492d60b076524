// neo-go-evm's NEP-2: a secp256k1 key, its Ethereum address, and Keccak-256 in place of SHA-256.
import type { BytesOrText, Container } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import type { PrivateKey, PublicKey } from '@eraf/keys'
import { keyFromSecret, type PassphraseOptions, withSecret } from '@eraf/keys/internal/keystore'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { ethereumAddress } from '../addresses/ethereum.js'
import { PASSPHRASE, takeOptions } from '../arguments.js'
import { keccakBase58check, readBase58 } from '../encoding/base58.js'
import type { WalletAccount } from './account.js'
import { lockPayload, openPayload, wrongPassphrase } from './nep2-payload.js'

const saltOf = (key: PrivateKey | PublicKey): Uint8Array =>
  keccak_256(keccak_256(utf8(ethereumAddress(key)))).subarray(0, 4)

/** Opens neo-go-evm's NEP-2 key. */
export async function fromEvmNep2(input: BytesOrText, options?: PassphraseOptions): Promise<WalletAccount> {
  const payload = readBase58(input, 'neo-go-evm key', keccakBase58check)
  const { secret, salt } = await openPayload(payload, takeOptions(options, PASSPHRASE))
  const privateKey = await keyFromSecret(secret, 'secp256k1')
  if (privateKey && equalBytes(saltOf(privateKey), salt)) return { privateKey, address: ethereumAddress(privateKey) }
  privateKey?.wipe()
  throw wrongPassphrase()
}

/** A secp256k1 key as neo-go-evm's NEP-2. */
export async function toEvmNep2(key: PrivateKey | Container, options: PassphraseOptions): Promise<string> {
  const given = takeOptions(options, PASSPHRASE)
  return withSecret(key, ['secp256k1'], async (secret, publicKey) =>
    keccakBase58check.encode(await lockPayload(secret, saltOf(publicKey), given)),
  )
}
