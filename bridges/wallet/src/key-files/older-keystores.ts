// The key files that Ethereum had before version 3. They are read, and never written.
import { concat, equalBytes, utf8 } from '@eraf/core/utils'
import type { PrivateKey } from '@eraf/keys'
import {
  checkKdf,
  deriveKey,
  ethereumAddressBytes,
  type Kdf,
  type KeyFileJson,
  keyFromSecret,
  type PassphraseOptions,
  passphraseTo,
} from '@eraf/keys/internal/keystore'
import { cbc } from '@noble/ciphers/aes.js'
import { keccak_256 } from '@noble/hashes/sha3.js'

const PRESALE_KDF: Kdf = { name: 'pbkdf2', iterations: 2000 }

/** The key, if it has this address. Early versions of geth dropped its leading zeros. The secret is zeroed. */
async function keyAt(address: Uint8Array, secret: Uint8Array | undefined): Promise<PrivateKey | undefined> {
  const whole = secret && secret.length <= 32 && concat([new Uint8Array(32 - secret.length), secret])
  secret?.fill(0)
  const key = whole ? await keyFromSecret(whole, 'secp256k1') : undefined
  if (key && equalBytes(ethereumAddressBytes(key), address)) return key
  key?.wipe()
  return undefined
}

/** `undefined` if the padding is wrong. The key is zeroed. */
function decrypt(key: Uint8Array, iv: Uint8Array, ciphertext: Uint8Array): Uint8Array | undefined {
  try {
    return cbc(key.subarray(0, 16), iv).decrypt(ciphertext)
  } catch {
    return undefined
  } finally {
    key.fill(0)
  }
}

/** geth's file with no encryption. */
export async function openPlain(file: KeyFileJson): Promise<PrivateKey> {
  const key = await keyAt(file.bytes('address', 'hex', 20), file.bytes('privatekey', 'hex'))
  if (key) return key
  throw file.mismatch('address')
}

/** The wallet of the 2014 presale. It has no MAC, and the passphrase is its own salt. */
export async function openPresale(file: KeyFileJson, options: PassphraseOptions): Promise<PrivateKey> {
  const address = file.bytes('ethaddr', 'hex', 20)
  const encrypted = file.bytes('encseed', 'hex')
  if (encrypted.length < 32 || encrypted.length % 16 !== 0) {
    throw file.damaged('encseed', 'is not an IV and whole blocks')
  }
  const passphrase = await passphraseTo('open', options)
  const derived = await deriveKey({ ...options, kdf: PRESALE_KDF, passphrase, salt: utf8(passphrase), length: 32 })
  const seed = decrypt(derived, encrypted.subarray(0, 16), encrypted.subarray(16))
  if (!seed) throw file.wrongPassphrase()
  const secret = keccak_256(seed)
  seed.fill(0)
  const key = await keyAt(address, secret)
  if (key) return key
  // One wrong passphrase in 256 gives a byte of padding that looks right, and hardly any gives four.
  throw encrypted.length - 16 - seed.length >= 4 ? file.mismatch('ethaddr') : file.wrongPassphrase()
}

function readScrypt(envelope: KeyFileJson): { kdf: Kdf; salt: Uint8Array } {
  envelope.choice('kdf', 'scrypt')
  const params = envelope.object('kdfparams')
  params.choice('dklen', 32)
  const kdf = { name: 'scrypt', n: params.count('n'), r: params.count('r'), p: params.count('p') } as const
  if (!/^10+$/.test(kdf.n.toString(2))) throw params.damaged('n', 'is not a power of two')
  checkKdf(kdf)
  return { kdf, salt: params.bytes('salt', 'hex') }
}

/** Version 1: as version 3, but with CBC under a hash of the derived key. */
export async function openVersion1(file: KeyFileJson, options: PassphraseOptions): Promise<PrivateKey> {
  const envelope = file.object('crypto')
  envelope.choice('cipher', 'aes-128-cbc')
  const derivation = readScrypt(envelope)
  const iv = envelope.object('cipherparams').bytes('iv', 'hex', 16)
  const ciphertext = envelope.bytes('ciphertext', 'hex', 48, 32, 16)
  const mac = envelope.bytes('mac', 'hex', 32)
  // The MAC leaves out the IV, so only the address shows that this was changed.
  const address = file.bytes('address', 'hex', 20)

  const passphrase = await passphraseTo('open', options)
  const derived = await deriveKey({ ...options, ...derivation, passphrase, length: 32 })
  const authentic = equalBytes(keccak_256.create().update(derived.subarray(16)).update(ciphertext).digest(), mac)
  const secret = decrypt(keccak_256(derived.subarray(0, 16)), iv, ciphertext)
  derived.fill(0)
  const key = await keyAt(address, secret)
  if (key && authentic) return key
  key?.wipe()
  if (key) throw envelope.damaged('mac', 'is wrong, though the passphrase is right')
  throw authentic ? file.mismatch('address') : file.wrongPassphrase()
}
