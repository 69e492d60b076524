// Password-based encryption as PKCS#8 and PKCS#12 use it: PBES1 and PBES2 (RFC 8018), and the PBEs of RFC 7292.

import type { Bytes } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { checkOptions, randomBytes, toBytes } from '@eraf/core/utils'
import { cbc } from '@noble/ciphers/aes.js'
import {
  type Content,
  count,
  type Der,
  element,
  expect,
  integer,
  octets,
  oid,
  readOid,
  readSequence,
  sequence,
  TAG,
} from '../der/index.js'
import { damagedKey, invalidArgument, unsupported } from '../errors.js'
import { zeroing } from '../zeroing.js'
import {
  AES_128,
  AES_192,
  AES_256,
  type Cipher,
  checkCiphertext,
  DES,
  DES_EDE2,
  DES_EDE3,
  decryptPadded,
  RC2_40,
  RC2_64,
  RC2_128,
} from './cbc.js'
import { checkPkcs12Iterations, type Derive, MAX_PBKDF2_ITERATIONS, pbkdf1, pbkdf2, pkcs12Kdf, scrypt } from './kdf.js'
import { askPassphrase, type OnProgress, type Passphrase } from './passphrase.js'

export { pkcs12Kdf }

/** Options of password-based encryption. */
export interface EncryptOptions {
  /** Of PBKDF2, from 1,000 to 10,000,000. The default is 600,000. */
  iterations?: number
  onProgress?: OnProgress
}

const PBES2 = '1.2.840.113549.1.5.13'
const PBKDF2 = '1.2.840.113549.1.5.12'
const SCRYPT = '1.3.6.1.4.1.11591.4.11'
const HMAC_SHA256 = '1.2.840.113549.2.9'
const AES_256_CBC = '2.16.840.1.101.3.4.1.42'
const PKCS12_3DES = '1.2.840.113549.1.12.1.3'
const HMACS: Record<string, string> = {
  '1.2.840.113549.2.7': 'SHA-1',
  '1.2.840.113549.2.8': 'SHA-224',
  [HMAC_SHA256]: 'SHA-256',
  '1.2.840.113549.2.10': 'SHA-384',
  '1.2.840.113549.2.11': 'SHA-512',
}
const PBES2_CIPHERS: Record<string, Cipher> = {
  '2.16.840.1.101.3.4.1.2': AES_128,
  '2.16.840.1.101.3.4.1.22': AES_192,
  [AES_256_CBC]: AES_256,
  '1.2.840.113549.3.7': DES_EDE3,
  '1.3.14.3.2.7': DES,
}
const PKCS12_CIPHERS: Record<string, Cipher> = {
  [PKCS12_3DES]: DES_EDE3,
  '1.2.840.113549.1.12.1.4': DES_EDE2,
  '1.2.840.113549.1.12.1.5': RC2_128,
  '1.2.840.113549.1.12.1.6': RC2_40,
}

const PBES1: Record<string, ['MD5' | 'SHA-1', Cipher]> = {
  '1.2.840.113549.1.5.3': ['MD5', DES],
  '1.2.840.113549.1.5.6': ['MD5', RC2_64],
  '1.2.840.113549.1.5.10': ['SHA-1', DES],
  '1.2.840.113549.1.5.11': ['SHA-1', RC2_64],
}

const DEFAULT_ITERATIONS = 600_000
const MIN_ITERATIONS = 1000

interface Scheme {
  cipher: Cipher
  keys(passphrase: string | Uint8Array, onProgress?: OnProgress): Promise<{ key: Uint8Array; iv: Uint8Array }>
}

/**
 * Decrypts under an AlgorithmIdentifier in DER. The cost is checked before the passphrase is asked for. A passphrase
 * in bytes goes into the key derivation as it is. These schemes have no tag: a wrong passphrase is `wrong_passphrase`
 * but about once in 256 times gives noise, so treat a result that does not parse as that too.
 */
export async function pbeDecrypt(
  algorithm: Uint8Array,
  ciphertext: Uint8Array,
  passphrase: Passphrase | Uint8Array | undefined,
  options?: { onProgress?: OnProgress },
): Promise<Bytes> {
  checkOptions(options, ['onProgress'])
  const copy = (bytes: Uint8Array, what: string): Bytes => new Uint8Array(toBytes(bytes, what))
  const scheme = readScheme(copy(algorithm, 'The algorithm'))
  const [data, onProgress] = [copy(ciphertext, 'The ciphertext'), options?.onProgress]
  checkCiphertext(scheme.cipher, data)
  const { key, iv } = ArrayBuffer.isView(passphrase)
    ? await zeroing(copy(passphrase, 'The passphrase'), (own) => scheme.keys(own, onProgress))
    : await scheme.keys(await askPassphrase(passphrase), onProgress)
  return decryptPadded(scheme.cipher, key, iv, data)
}

/** Encrypts with PBES2: PBKDF2-SHA256 and AES-256-CBC. `algorithm` is the AlgorithmIdentifier in DER. */
export async function pbeEncrypt(
  plaintext: Uint8Array,
  passphrase: Passphrase,
  options?: EncryptOptions,
): Promise<{ algorithm: Bytes; ciphertext: Bytes }> {
  checkOptions(options, ['iterations', 'onProgress'])
  const { iterations = DEFAULT_ITERATIONS, onProgress } = options ?? {}
  if (!inRange(iterations, MIN_ITERATIONS, MAX_PBKDF2_ITERATIONS)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 10,000,000.')
  }
  const [salt, iv] = [randomBytes(16), randomBytes(AES_256.blockLength)]
  const kdf = sequence(octets(salt), integer(iterations), identifier(HMAC_SHA256, element(TAG.NULL)))
  const parameters = sequence(identifier(PBKDF2, kdf), identifier(AES_256_CBC, octets(iv)))
  const encrypt: Encrypt = (key, _, data) => cbc(key, iv).encrypt(data) as Bytes
  return encryptUnder(identifier(PBES2, parameters), plaintext, passphrase, encrypt, onProgress)
}

/** Encrypts with 3DES under PKCS#12's derivation with SHA-1, for programs that know nothing newer. */
export async function pbeEncryptLegacy(
  plaintext: Uint8Array,
  passphrase: Passphrase,
  options: EncryptOptions & { iterations: number },
): Promise<{ algorithm: Bytes; ciphertext: Bytes }> {
  checkOptions(options, ['iterations', 'onProgress'])
  const { iterations, onProgress } = options
  if (!Number.isInteger(iterations) || iterations < MIN_ITERATIONS) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 1,000,000.')
  }
  const algorithm = identifier(PKCS12_3DES, sequence(octets(randomBytes(20)), integer(iterations)))
  const encrypt: Encrypt = async (...args) => (await import('./legacy-ciphers.js')).encryptTripleDes(...args)
  return encryptUnder(algorithm, plaintext, passphrase, encrypt, onProgress)
}

type Encrypt = (key: Uint8Array, iv: Uint8Array, data: Uint8Array) => Bytes | Promise<Bytes>

function encryptUnder(
  algorithm: Bytes,
  plaintext: Uint8Array,
  passphrase: Passphrase,
  encrypt: Encrypt,
  onProgress: OnProgress | undefined,
): Promise<{ algorithm: Bytes; ciphertext: Bytes }> {
  if (passphrase === undefined) throw invalidArgument('There is no passphrase to encrypt with.', 'Pass a string.')
  const scheme = readScheme(algorithm)
  return zeroing(new Uint8Array(toBytes(plaintext, 'The plaintext')), async (data) => {
    const { key, iv } = await scheme.keys(await askPassphrase(passphrase), onProgress)
    return { algorithm, ciphertext: await zeroing(key, () => encrypt(key, iv, data)) }
  })
}

function identifier(id: string, parameters: Content): Bytes {
  return sequence(oid(id), parameters)
}

function readScheme(algorithm: Uint8Array): Scheme {
  const [id, parameters] = readSequence(algorithm)
  if (readOid(id) === PBES2) return readPbes2(parameters)
  const pbes1 = PBES1[readOid(id)]
  return pbes1 ? readPbes1(...pbes1, parameters) : readPkcs12Pbe(known(PKCS12_CIPHERS, id), parameters)
}

function known<T>(table: Record<string, T>, id: Der | undefined): T {
  const entry = table[readOid(id)]
  if (entry) return entry
  throw unsupported(
    'The file is encrypted with an unknown cipher or key derivation.',
    'Encrypt it again with PBKDF2 and AES-CBC, the default of OpenSSL 3.',
  )
}

function deriveKey(
  derive: Derive,
  passphrase: string | Uint8Array,
  keyLength: number,
  onProgress: OnProgress | undefined,
): Promise<Uint8Array> {
  const bytes = toBytes(passphrase, 'The passphrase')
  return zeroing(bytes === passphrase ? new Uint8Array(bytes) : bytes, (own) => derive(own, keyLength, onProgress))
}

const KDFS: Record<string, (salt: Uint8Array, rest: Der[]) => Derive> = {
  [PBKDF2]: (salt, [iterations, ...optional]) => {
    const prf = optional.find(({ tag }) => tag === TAG.SEQUENCE)
    return pbkdf2(prf ? known(HMACS, prf.children[0]) : 'SHA-1', salt, count(iterations))
  },
  [SCRYPT]: (salt, [N, r, p]) => scrypt(salt, count(N), count(r), count(p)),
}

function readPbes2(parameters: Der | undefined): Scheme {
  const [kdf, encryption] = expect(parameters, TAG.SEQUENCE).children
  const [kdfOid, kdfParameters] = expect(kdf, TAG.SEQUENCE).children
  const [cipherOid, ivParameter] = expect(encryption, TAG.SEQUENCE).children
  const cipher = known(PBES2_CIPHERS, cipherOid)
  const readKdf = known(KDFS, kdfOid)
  const [salt, ...rest] = expect(kdfParameters, TAG.SEQUENCE).children
  const derive = readKdf(expect(salt, TAG.OCTET_STRING).content, rest)
  const iv = expect(ivParameter, TAG.OCTET_STRING).content
  if (iv.length !== cipher.blockLength) throw damagedKey()
  return {
    cipher,
    keys: async (passphrase, onProgress) => ({
      key: await deriveKey(derive, passphrase, cipher.keyLength, onProgress),
      iv,
    }),
  }
}

function readPbes1(hash: 'MD5' | 'SHA-1', cipher: Cipher, parameters: Der | undefined): Scheme {
  const [salt, iterations] = expect(parameters, TAG.SEQUENCE).children
  const derive = pbkdf1(hash, expect(salt, TAG.OCTET_STRING).content, count(iterations))
  return {
    cipher,
    async keys(passphrase, onProgress) {
      const derived = await deriveKey(derive, passphrase, 16, onProgress)
      return { key: derived.subarray(0, 8), iv: derived.subarray(8) }
    },
  }
}

function readPkcs12Pbe(cipher: Cipher, parameters: Der | undefined): Scheme {
  const [saltParameter, iterationsParameter] = expect(parameters, TAG.SEQUENCE).children
  const salt = expect(saltParameter, TAG.OCTET_STRING).content
  const iterations = count(iterationsParameter)
  checkPkcs12Iterations(iterations)
  return {
    cipher,
    async keys(passphrase, onProgress) {
      onProgress?.(0)
      const iv = pkcs12Kdf('SHA-1', passphrase, salt, iterations, 2, cipher.blockLength)
      onProgress?.(0.4)
      const key = pkcs12Kdf('SHA-1', passphrase, salt, iterations, 1, cipher.keyLength)
      onProgress?.(1)
      return { key, iv }
    },
  }
}
