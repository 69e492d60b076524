// The encryption of an OpenSSH private key: bcrypt_pbkdf, then one of SSH's ciphers.
import type { MaybePromise } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { ctr, gcm } from '@noble/ciphers/aes.js'
import { chacha20orig } from '@noble/ciphers/chacha.js'
import bcrypt from 'bcrypt-pbkdf'
import { copyBytes, zeroing, zeroingNow } from '../buffers.js'
import { aes, type Cipher, decryptBlocks, des } from '../encrypted/cbc.js'
import { askPassphrase, type OnProgress, type Passphrase } from '../encrypted/passphrase.js'
import { costTooHigh, ensure, orThrow, unsupported, wrongPassphrase } from '../errors.js'
import { WireReader } from './wire.js'

const MAX_ROUNDS = 1024
const MAX_SALT_LENGTH = 1024

interface SshCipher extends Pick<Cipher, 'keyLength' | 'blockLength'> {
  ivLength: number
  tagLength?: number
  decrypt(key: Uint8Array, iv: Uint8Array, data: Uint8Array, tag: Uint8Array): MaybePromise<Uint8Array>
}

interface Cost {
  salt: Uint8Array
  rounds: number
}

function ctrMode(cipher: Cipher): SshCipher {
  return { ...cipher, ivLength: 16, decrypt: (key, iv, data) => ctr(key, iv).decrypt(data) }
}

function cbcMode(cipher: Cipher): SshCipher {
  return { ...cipher, ivLength: cipher.blockLength, decrypt: (key, iv, data) => decryptBlocks(cipher, key, iv, data) }
}

function gcmMode(cipher: Cipher): SshCipher {
  const decrypt: SshCipher['decrypt'] = (key, iv, data, tag) =>
    orThrow(() => gcm(key, iv).decrypt(concat([data, tag])), wrongPassphrase)
  return { ...cipher, ivLength: 12, tagLength: 16, decrypt }
}

/**
 * PROTOCOL.chacha20poly1305, for packet number 0 with no length field. Neither the library's public API nor a runtime
 * has Poly1305 on its own, so the tag is not checked. As with CTR and CBC, the decrypted key is checked against the
 * file's public key.
 */
const CHACHA: SshCipher = {
  keyLength: 64,
  ivLength: 0,
  blockLength: 8,
  tagLength: 16,
  decrypt: (keys, _iv, data) => chacha20orig(keys.subarray(0, 32), new Uint8Array(8), data, undefined, 1),
}

const CIPHERS = new Map<string, SshCipher>([
  ['aes128-ctr', ctrMode(aes(128))],
  ['aes192-ctr', ctrMode(aes(192))],
  ['aes256-ctr', ctrMode(aes(256))],
  ['aes128-cbc', cbcMode(aes(128))],
  ['aes192-cbc', cbcMode(aes(192))],
  ['aes256-cbc', cbcMode(aes(256))],
  ['3des-cbc', cbcMode(des(3))],
  ['aes128-gcm@openssh.com', gcmMode(aes(128))],
  ['aes256-gcm@openssh.com', gcmMode(aes(256))],
  ['chacha20-poly1305@openssh.com', CHACHA],
])

export async function decryptSection(
  file: { cipher: string; kdf: string; kdfOptions: Uint8Array; section: Uint8Array; tag: Uint8Array },
  passphrase: Passphrase,
  onProgress: OnProgress | undefined,
): Promise<Uint8Array> {
  const cipher = CIPHERS.get(file.cipher)
  if (!cipher || file.kdf !== 'bcrypt') {
    throw unsupported('The SSH key is encrypted in an unknown way.', 'Convert it with `ssh-keygen -p -Z aes256-ctr`.')
  }
  const options = new WireReader(file.kdfOptions)
  const [salt, rounds] = [options.string(), options.uint(4)]
  if (rounds > MAX_ROUNDS) throw costTooHigh('1,024 rounds of bcrypt')
  const { keyLength, ivLength, blockLength, tagLength = 0 } = cipher
  ensure(file.section.length > 0 && file.section.length % blockLength === 0 && file.tag.length === tagLength)
  ensure(rounds > 0 && salt.length > 0 && salt.length <= MAX_SALT_LENGTH)

  const answer = await askPassphrase(passphrase)
  // With no passphrase, ssh-keygen does not encrypt.
  if (answer === '') throw wrongPassphrase()
  return zeroing(derive(answer, { salt, rounds }, keyLength + ivLength, onProgress), (derived) =>
    cipher.decrypt(derived.subarray(0, keyLength), derived.subarray(keyLength), file.section, file.tag),
  )
}

/** With aes256-ctr. */
export function encryptSection(data: Uint8Array, passphrase: string, cost: Cost, onProgress?: OnProgress): Uint8Array {
  return zeroingNow(derive(passphrase, cost, 32 + 16, onProgress), (derived) =>
    ctr(derived.subarray(0, 32), derived.subarray(32)).encrypt(data),
  )
}

function derive(passphrase: string, { salt, rounds }: Cost, length: number, onProgress?: OnProgress): Uint8Array {
  onProgress?.(0)
  const derived = new Uint8Array(length)
  zeroingNow(copyBytes(passphrase, 'The passphrase'), (password) =>
    bcrypt.pbkdf(password, password.length, salt, salt.length, derived, length, rounds),
  )
  onProgress?.(1)
  return derived
}
