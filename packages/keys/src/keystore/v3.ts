// The Ethereum keystore, version 3 (Web3 Secret Storage).
import type { Container } from '@eraf/core'
import { concat, equalBytes, randomBytes, toHex } from '@eraf/core/utils'
import { ctr } from '@noble/ciphers/aes.js'
import { keccak_256 } from '@noble/hashes/sha3.js'
import type { PrivateKey } from '../model/private-key.js'
import type { KeyFileJson } from './json.js'
import { checkKdf, deriveKey, isValidKdf, type Kdf, type KdfInput } from './kdf.js'
import { ethereumAddressBytes, keyFromSecret, type PassphraseOptions, passphraseTo, withSecret } from './key.js'

/** How to lock a keystore. */
export interface KeystoreOptions extends PassphraseOptions {
  /** geth's standard unless set: scrypt with n = 262,144, r = 8 and p = 1. */
  kdf?: Kdf
}

/** A keystore without its `id`, ready for `JSON.stringify`. */
export interface Keystore {
  address: string
  crypto: object
  version: 3
}

const STANDARD: Kdf = { name: 'scrypt', n: 262_144, r: 8, p: 1 }

function readKdf(envelope: KeyFileJson): { kdf: Kdf; salt: Uint8Array } {
  const name = envelope.choice('kdf', 'scrypt', 'pbkdf2')
  const params = envelope.object('kdfparams')
  // Only 32 bytes are used, and a longer output starts with the same 32.
  if (params.count('dklen') < 32) throw params.damaged('dklen', 'is less than 32')
  if (name === 'pbkdf2') params.choice('prf', 'hmac-sha256')
  const kdf: Kdf =
    name === 'scrypt'
      ? { name, n: params.count('n'), r: params.count('r'), p: params.count('p') }
      : { name, iterations: params.count('c') }
  if (!isValidKdf(kdf)) throw params.damaged('n', 'is not a power of two')
  checkKdf(kdf)
  return { kdf, salt: params.bytes('salt', 'hex') }
}

/** Derives the keys for one call of `use`. CTR mode encrypts and decrypts alike. */
async function withKeys<T>(
  passphrase: string,
  input: Pick<KdfInput, 'kdf' | 'salt' | 'onProgress'>,
  use: (crypt: (iv: Uint8Array, data: Uint8Array) => Uint8Array, mac: (ciphertext: Uint8Array) => Uint8Array) => T,
): Promise<T> {
  const derived = await deriveKey({ ...input, passphrase, length: 32 })
  try {
    return use(
      (iv, data) => ctr(derived.subarray(0, 16), iv).encrypt(data),
      (ciphertext) => keccak_256.create().update(derived.subarray(16)).update(ciphertext).digest(),
    )
  } finally {
    derived.fill(0)
  }
}

/** The key in a keystore. `prefix` goes before the passphrase, as Chainlink's key files have it. */
export async function openKeystore(file: KeyFileJson, options?: PassphraseOptions, prefix = ''): Promise<PrivateKey> {
  file.choice('version', 3)
  const envelope = file.object('crypto')
  envelope.choice('cipher', 'aes-128-ctr')
  const derivation = { ...readKdf(envelope), onProgress: options?.onProgress }
  const iv = envelope.object('cipherparams').bytes('iv', 'hex', 16)
  // Early versions of geth dropped a key's leading zeros.
  const ciphertext = envelope.bytes('ciphertext', 'hex', 32, 31, 30)
  const storedMac = envelope.bytes('mac', 'hex', 32)
  const address = file.has('address') && file.text('address') !== '' ? file.bytes('address', 'hex', 20) : undefined

  const typed = await passphraseTo('open', options)
  // geth takes a passphrase as typed and ethers in NFKC, and the file does not say who wrote it.
  for (const passphrase of new Set([typed, typed.normalize('NFKC')])) {
    const { plaintext, authentic } = await withKeys(prefix + passphrase, derivation, (crypt, mac) => ({
      plaintext: crypt(iv, ciphertext),
      authentic: equalBytes(mac(ciphertext), storedMac),
    }))
    const secret = concat([new Uint8Array(32 - plaintext.length), plaintext])
    plaintext.fill(0)
    const key = await keyFromSecret(secret, 'secp256k1')
    // The MAC covers neither the IV nor the address, so each of the two checks can catch what the other misses.
    const hasAddress = key && address && equalBytes(ethereumAddressBytes(key), address)
    if (key && authentic && (hasAddress || !address)) return key
    key?.wipe()
    if (hasAddress) throw envelope.damaged('mac', 'is wrong, though the passphrase is right')
    if (authentic) throw key ? file.mismatch('address') : envelope.damaged('ciphertext', 'holds no secp256k1 key')
  }
  throw file.wrongPassphrase()
}

/** A keystore of a secp256k1 key, under the passphrase as typed. `prefix` is as in `openKeystore`. */
export function lockKeystore(key: PrivateKey | Container, options?: KeystoreOptions, prefix = ''): Promise<Keystore> {
  const given = { passphrase: options?.passphrase, onProgress: options?.onProgress }
  const kdf = { ...(options?.kdf ?? STANDARD) }
  return withSecret(key, ['secp256k1'], async (secret, publicKey) => {
    checkKdf(kdf)
    const passphrase = prefix + (await passphraseTo('lock', given))
    const salt = randomBytes(32)
    const iv = randomBytes(16)
    const cost = kdf.name === 'scrypt' ? { n: kdf.n, r: kdf.r, p: kdf.p } : { c: kdf.iterations, prf: 'hmac-sha256' }
    return withKeys(passphrase, { kdf, salt, onProgress: given.onProgress }, (crypt, mac): Keystore => {
      const ciphertext = crypt(iv, secret)
      const envelope = {
        cipher: 'aes-128-ctr',
        ciphertext: toHex(ciphertext),
        cipherparams: { iv: toHex(iv) },
        kdf: kdf.name,
        kdfparams: { dklen: 32, ...cost, salt: toHex(salt) },
        mac: toHex(mac(ciphertext)),
      }
      return { address: toHex(ethereumAddressBytes(publicKey)), crypto: envelope, version: 3 }
    })
  })
}
