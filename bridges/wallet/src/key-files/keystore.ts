// Ethereum's key files. The keystore of version 3 (Web3 Secret Storage) is read and written, and older kinds are read.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { copyOptions } from '@eraf/core/internal'
import { concat, equalBytes, randomBytes, toHex, utf8 } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import { cbc, ctr } from '@noble/ciphers/aes.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import { ethereumAddress, ethereumAddressBytes } from '../addresses/ethereum.js'
import { keyFromSecret, type WalletAccount, withSecret } from '../keys.js'
import { KeyFileJson } from './json.js'
import {
  checkKdf,
  deriveKey,
  isPowerOfTwo,
  type Kdf,
  type PassphraseOptions,
  passphraseOptions,
  passphraseTo,
} from './passphrase.js'

/** How to lock a keystore. */
export interface KeystoreOptions extends PassphraseOptions {
  /** geth's standard unless set: scrypt with n = 262,144, r = 8 and p = 1. */
  kdf?: Kdf
}

const STANDARD_KDF: Kdf = { name: 'scrypt', n: 262_144, r: 8, p: 1 }
const PRESALE_KDF: Kdf = { name: 'pbkdf2', iterations: 2000 }

/** Opens an Ethereum key file: a keystore of version 3 or 1, a presale wallet, or geth's plain file. */
export async function fromKeystore(input: BytesOrText, options?: PassphraseOptions): Promise<WalletAccount> {
  const given = passphraseOptions(options)
  const file = KeyFileJson.parse(input, 'keystore')
  if (file.has('encseed')) return openPresale(file, given)
  const isPlain = file.has('privatekey') && !file.has('crypto')
  const privateKey = await (isPlain ? openPlain(file) : openKeystore(file, given))
  return { privateKey, address: ethereumAddress(privateKey) }
}

/** The JSON of an Ethereum keystore, version 3, for a secp256k1 key. */
export async function toKeystore(key: PrivateKey | Container, options: KeystoreOptions): Promise<string> {
  const { address, crypto, version } = await lockKeystore(key, options)
  return JSON.stringify({ address, crypto, id: randomUuid(), version })
}

/** A page served over plain HTTP has no `crypto.randomUUID`. */
function randomUuid(): string {
  const bytes = randomBytes(16)
  bytes[6] = 0x40 | ((bytes[6] as number) & 0x0f)
  bytes[8] = 0x80 | ((bytes[8] as number) & 0x3f)
  return toHex(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

const macOf = (derived: Uint8Array, ciphertext: Uint8Array): Uint8Array =>
  keccak_256.create().update(derived.subarray(16)).update(ciphertext).digest()

/** A keystore without its `id`. `prefix` goes before the passphrase, as in Chainlink's key files. */
export async function lockKeystore(key: PrivateKey | Container, options: KeystoreOptions, prefix = '') {
  const given = passphraseOptions(options, 'kdf')
  const kdf = copyOptions(given.kdf ?? STANDARD_KDF)
  checkKdf(kdf)
  return withSecret(key, ['secp256k1'], async (secret, publicKey) => {
    const [salt, iv] = [randomBytes(32), randomBytes(16)]
    const derived = await deriveKey(prefix + (await passphraseTo('lock', given)), { kdf, salt }, given)
    const ciphertext = ctr(derived.subarray(0, 16), iv).encrypt(secret)
    const cost = kdf.name === 'scrypt' ? { n: kdf.n, r: kdf.r, p: kdf.p } : { c: kdf.iterations, prf: 'hmac-sha256' }
    const crypto: object = {
      cipher: 'aes-128-ctr',
      ciphertext: toHex(ciphertext),
      cipherparams: { iv: toHex(iv) },
      kdf: kdf.name,
      kdfparams: { dklen: 32, ...cost, salt: toHex(salt) },
      mac: toHex(macOf(derived, ciphertext)),
    }
    derived.fill(0)
    return { address: toHex(ethereumAddressBytes(publicKey)), crypto, version: 3 }
  })
}

function readDerivation(crypto: KeyFileJson): { kdf: Kdf; salt: Uint8Array } {
  const name = crypto.choice('kdf', 'scrypt', 'pbkdf2')
  const params = crypto.object('kdfparams')
  // Only 32 bytes are used, and a longer output starts with the same 32.
  if (params.count('dklen') < 32) throw params.damaged('dklen', 'is less than 32')
  if (name === 'pbkdf2') params.choice('prf', 'hmac-sha256')
  else if (!isPowerOfTwo(params.count('n'))) throw params.damaged('n', 'is not a power of two')
  const kdf: Kdf =
    name === 'scrypt'
      ? { name, n: params.count('n'), r: params.count('r'), p: params.count('p') }
      : { name, iterations: params.count('c') }
  checkKdf(kdf)
  return { kdf, salt: params.bytes('salt', 'hex') }
}

/** The key in a keystore. Version 1 differs from 3 in its cipher: CBC, under a hash of the derived key. */
export async function openKeystore(file: KeyFileJson, options: PassphraseOptions, prefix = ''): Promise<PrivateKey> {
  const isVersion1 = file.choice('version', 3, 1) === 1
  const crypto = file.object('crypto')
  crypto.choice('cipher', isVersion1 ? 'aes-128-cbc' : 'aes-128-ctr')
  const derivation = readDerivation(crypto)
  const iv = crypto.object('cipherparams').bytes('iv', 'hex', 16)
  const ciphertext = crypto.bytes('ciphertext', 'hex', ...(isVersion1 ? [48, 32, 16] : [32, 31, 30]))
  const mac = crypto.bytes('mac', 'hex', 32)
  // Version 1 always has its address, which is the only check on its IV.
  const statesAddress = isVersion1 || (file.has('address') && file.text('address') !== '')
  const address = statesAddress ? file.bytes('address', 'hex', 20) : undefined

  const typed = await passphraseTo('open', options)
  // geth takes a passphrase as typed and ethers in NFKC, and the file does not say who wrote it.
  for (const passphrase of new Set([typed, typed.normalize('NFKC')])) {
    const derived = await deriveKey(prefix + passphrase, derivation, options)
    const isAuthentic = equalBytes(macOf(derived, ciphertext), mac)
    const aesKey = derived.subarray(0, 16)
    const secret = isVersion1 ? decryptCbc(keccak_256(aesKey), iv, ciphertext) : ctr(aesKey, iv).decrypt(ciphertext)
    derived.fill(0)
    const key = await keyOf(secret)
    // The MAC covers neither the IV nor the address, so each of the two checks can catch what the other misses.
    const hasAddress = key && address && equalBytes(ethereumAddressBytes(key), address)
    if (key && isAuthentic && (hasAddress || !address)) return key
    key?.wipe()
    if (hasAddress) throw crypto.damaged('mac', 'is wrong, though the passphrase is right')
    if (isAuthentic) throw key ? file.mismatch('address') : crypto.damaged('ciphertext', 'holds no secp256k1 key')
  }
  throw file.wrongPassphrase()
}

/** geth's file with no encryption. */
async function openPlain(file: KeyFileJson): Promise<PrivateKey> {
  const address = file.bytes('address', 'hex', 20)
  const key = await keyOf(file.bytes('privatekey', 'hex'))
  if (key && equalBytes(ethereumAddressBytes(key), address)) return key
  key?.wipe()
  throw file.mismatch('address')
}

/** The wallet of the 2014 presale. It has no MAC, and the passphrase is also the salt. */
async function openPresale(file: KeyFileJson, options: PassphraseOptions): Promise<WalletAccount> {
  const email = file.has('email') ? file.text('email') : ''
  if (email.includes('\ufffd')) {
    throw new ErafError('not_text', "The wallet's email is not UTF-8 or UTF-16 text.", 'Save the file as UTF-8.')
  }
  const address = file.bytes('ethaddr', 'hex', 20)
  const encrypted = file.bytes('encseed', 'hex')
  const [iv, ciphertext] = [encrypted.subarray(0, 16), encrypted.subarray(16)]
  if (ciphertext.length === 0 || ciphertext.length % 16 !== 0)
    throw file.damaged('encseed', 'is not an IV and AES blocks')

  const passphrase = await passphraseTo('open', options)
  const derived = await deriveKey(passphrase, { kdf: PRESALE_KDF, salt: utf8(passphrase) }, options)
  const seed = decryptCbc(derived, iv, ciphertext)
  if (!seed) throw file.wrongPassphrase()
  const privateKey = await keyOf(keccak_256(seed))
  seed.fill(0)
  if (privateKey && equalBytes(ethereumAddressBytes(privateKey), address)) {
    return { privateKey, address: ethereumAddress(privateKey), ...(email && { email }) }
  }
  privateKey?.wipe()
  // One wrong passphrase in 256 gives a byte of padding that looks right, and hardly any gives four.
  throw ciphertext.length - seed.length >= 4 ? file.mismatch('ethaddr') : file.wrongPassphrase()
}

/** Restores the leading zeros, which early versions of geth dropped. The secret is zeroed. */
async function keyOf(secret: Uint8Array | undefined): Promise<PrivateKey | undefined> {
  const padded = secret && secret.length <= 32 ? concat([new Uint8Array(32 - secret.length), secret]) : undefined
  secret?.fill(0)
  return padded && keyFromSecret(padded, 'secp256k1')
}

/** AES-128 under the start of `key`, which is zeroed. `undefined` if the padding is wrong. */
function decryptCbc(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array): Uint8Array | undefined {
  try {
    return cbc(key.subarray(0, 16), iv).decrypt(ciphertext)
  } catch {
    return undefined
  } finally {
    key.fill(0)
  }
}
