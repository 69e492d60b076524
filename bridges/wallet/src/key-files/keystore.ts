import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { randomBytes } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import {
  KeyFileJson,
  type KeystoreOptions,
  lockKeystore,
  openKeystore,
  type PassphraseOptions,
} from '@eraf/keys/internal/keystore'
import { bytesToHex } from '@noble/hashes/utils.js'
import { ethereumAddress } from '../addresses/ethereum.js'
import { PASSPHRASE, takeOptions } from '../arguments.js'
import type { WalletAccount } from './account.js'
import { openPlain, openPresale, openVersion1 } from './older-keystores.js'

function open(file: KeyFileJson, options: PassphraseOptions): Promise<PrivateKey> {
  if (file.has('encseed')) return openPresale(file, options)
  if (file.has('privatekey') && !file.has('crypto')) return openPlain(file)
  return file.choice('version', 3, 1) === 1 ? openVersion1(file, options) : openKeystore(file, options)
}

/** Opens an Ethereum key file: a keystore of version 3 or 1, a presale wallet, or geth's plain file. */
export async function fromKeystore(input: BytesOrText, options?: PassphraseOptions): Promise<WalletAccount> {
  const file = KeyFileJson.parse(input, 'keystore')
  const email = file.has('encseed') && file.has('email') ? file.text('email') : ''
  if (email.includes('\ufffd')) {
    throw new ErafError('not_text', "The wallet's email is not UTF-8 or UTF-16 text.", 'Save the file as UTF-8.')
  }
  const privateKey = await open(file, takeOptions(options, PASSPHRASE))
  return { privateKey, address: ethereumAddress(privateKey), ...(email && { email }) }
}

/** The JSON of an Ethereum keystore, version 3, for a secp256k1 key. */
export async function toKeystore(key: PrivateKey | Container, options: KeystoreOptions): Promise<string> {
  const { version, ...keystore } = await lockKeystore(key, takeOptions(options, [...PASSPHRASE, 'kdf']))
  return JSON.stringify({ ...keystore, id: randomUuid(), version })
}

/** A page served over plain HTTP has no `crypto.randomUUID`. */
function randomUuid(): string {
  const bytes = randomBytes(16)
  bytes[6] = 0x40 | ((bytes[6] as number) & 0x0f)
  bytes[8] = 0x80 | ((bytes[8] as number) & 0x3f)
  return bytesToHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}
