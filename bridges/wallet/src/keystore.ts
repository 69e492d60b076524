import type { BytesOrText, Container } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import {
  KeyFileJson,
  type KeystoreOptions,
  lockKeystore,
  openKeystore,
  type PassphraseOptions,
} from '@eraf/keys/keystore'
import { bytesToHex } from '@noble/hashes/utils.js'
import type { WalletAccount } from './account.js'
import { ethereumAddress } from './address.js'

/** Opens an Ethereum keystore, version 3. */
export async function fromKeystore(input: BytesOrText, options?: PassphraseOptions): Promise<WalletAccount> {
  const privateKey = await openKeystore(KeyFileJson.parse(input, 'keystore'), options)
  return { privateKey, address: ethereumAddress(privateKey) }
}

/** The JSON of an Ethereum keystore, version 3, for a secp256k1 key. */
export async function toKeystore(key: PrivateKey | Container, options: KeystoreOptions): Promise<string> {
  const { version, ...keystore } = await lockKeystore(key, options)
  return JSON.stringify({ ...keystore, id: randomUuid(), version })
}

/** A page served over plain HTTP has no `crypto.randomUUID`. */
function randomUuid(): string {
  const bytes = randomBytes(16)
  bytes[6] = 0x40 | ((bytes[6] as number) & 0x0f)
  bytes[8] = 0x80 | ((bytes[8] as number) & 0x3f)
  return bytesToHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
