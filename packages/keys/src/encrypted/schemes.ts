// Reads how a file is encrypted, and checks the cost: PBES1 and PBES2 (RFC 8018), the PBEs of RFC 7292, and OpenSSL's
// traditional PEM encryption.
import type { Bytes, MaybePromise } from '@eraf/core'
import { concat, fromHex } from '@eraf/core/utils'
import { copyBytes, zeroing } from '../buffers.js'
import { children, count, type Der, expect, readOid, readSequence, TAG } from '../der/index.js'
import { ensure, tooLarge, unsupported } from '../errors.js'
import { aes, type Cipher, decryptPadded, des, rc2 } from './cbc.js'
import * as kdf from './kdf.js'
import { askPassphrase, type OnProgress, type Passphrase } from './passphrase.js'

/** A cipher, and the way from a passphrase to its key. */
export interface Scheme {
  cipher: Cipher
  /** Absent if it is derived too. It then follows the key. */
  iv?: Uint8Array
  /** How a passphrase becomes bytes, if not as UTF-8. */
  encode?(passphrase: string): Uint8Array
  derive(password: Uint8Array, onProgress?: OnProgress): MaybePromise<Uint8Array>
}

export const OID = {
  PBES2: '1.2.840.113549.1.5.13',
  PBKDF2: '1.2.840.113549.1.5.12',
  SCRYPT: '1.3.6.1.4.1.11591.4.11',
  HMAC_SHA256: '1.2.840.113549.2.9',
  AES_256_CBC: '2.16.840.1.101.3.4.1.42',
  PKCS12_3DES: '1.2.840.113549.1.12.1.3',
}
const SCHEMES: Record<string, (parameters: Der[]) => Scheme> = {
  [OID.PBES2]: pbes2,
  '1.2.840.113549.1.5.3': (parameters) => pbes1('MD5', des(1), parameters),
  '1.2.840.113549.1.5.6': (parameters) => pbes1('MD5', rc2(64), parameters),
  '1.2.840.113549.1.5.10': (parameters) => pbes1('SHA-1', des(1), parameters),
  '1.2.840.113549.1.5.11': (parameters) => pbes1('SHA-1', rc2(64), parameters),
  [OID.PKCS12_3DES]: (parameters) => pkcs12(des(3), parameters),
  '1.2.840.113549.1.12.1.4': (parameters) => pkcs12(des(2), parameters),
  '1.2.840.113549.1.12.1.5': (parameters) => pkcs12(rc2(128), parameters),
  '1.2.840.113549.1.12.1.6': (parameters) => pkcs12(rc2(40), parameters),
}
const HMACS: Record<string, string> = {
  '1.2.840.113549.2.7': 'SHA-1',
  '1.2.840.113549.2.8': 'SHA-224',
  [OID.HMAC_SHA256]: 'SHA-256',
  '1.2.840.113549.2.10': 'SHA-384',
  '1.2.840.113549.2.11': 'SHA-512',
}
/** `oid` names it in PBES2, and `name` in a DEK-Info header. */
const CIPHERS = [
  { oid: '2.16.840.1.101.3.4.1.2', name: 'AES-128-CBC', ...aes(128) },
  { oid: '2.16.840.1.101.3.4.1.22', name: 'AES-192-CBC', ...aes(192) },
  { oid: OID.AES_256_CBC, name: 'AES-256-CBC', ...aes(256) },
  { oid: '1.2.840.113549.3.7', name: 'DES-EDE3-CBC', ...des(3) },
  { oid: '1.3.14.3.2.7', name: 'DES-CBC', ...des(1) },
]
const MAX_LEGACY_LENGTH = 2 ** 20

/** The scheme of an AlgorithmIdentifier in DER. */
export function readScheme(algorithm: Uint8Array): Scheme {
  const [id, parameters] = readSequence(algorithm)
  const read = SCHEMES[readOid(id)] ?? refuseUnknown()
  return read(children(parameters, TAG.SEQUENCE))
}

/** The scheme of a PEM block with `Proc-Type: 4,ENCRYPTED`. The start of its IV is also the salt. */
export function readDekInfo(header = ''): Scheme {
  const [, name, hex] = /^([\w-]+),\s?((?:[\da-f]{2})+)$/i.exec(header) ?? []
  ensure(name && hex)
  const cipher = CIPHERS.find((each) => each.name === name.toUpperCase()) ?? refuseUnknown()
  const iv = fromHex(hex) as Bytes
  return { cipher, iv, derive: (password) => kdf.bytesToKey(password, iv.subarray(0, 8)) }
}

function pbes2([derivation, encryption]: Der[]): Scheme {
  const [kdfId, kdfParameters] = children(derivation, TAG.SEQUENCE)
  const [cipherId, iv] = children(encryption, TAG.SEQUENCE)
  const cipher = CIPHERS.find(({ oid }) => oid === readOid(cipherId)) ?? refuseUnknown()
  const readKdf = { [OID.PBKDF2]: readPbkdf2, [OID.SCRYPT]: readScrypt }[readOid(kdfId)] ?? refuseUnknown()
  const derive = readKdf(children(kdfParameters, TAG.SEQUENCE), cipher)
  return { cipher, derive, iv: expect(iv, TAG.OCTET_STRING).content }
}

function readPbkdf2(parameters: Der[], { keyLength }: Cipher): Scheme['derive'] {
  const prf = parameters.find(({ tag }) => tag === TAG.SEQUENCE)
  const hash = prf ? (HMACS[readOid(prf.children[0])] ?? refuseUnknown()) : 'SHA-1'
  const [salt, iterations] = saltAndIterations(parameters, kdf.MAX_PBKDF2_ITERATIONS)
  return (password) => kdf.pbkdf2(hash, password, salt, iterations, keyLength)
}

function readScrypt([salt, N, r, p]: Der[], { keyLength }: Cipher): Scheme['derive'] {
  const { content } = expect(salt, TAG.OCTET_STRING)
  const cost = { N: count(N), r: count(r), p: count(p) }
  kdf.checkScryptCost(cost.N, cost.r, cost.p)
  return (password, onProgress) => kdf.scrypt(password, content, cost, keyLength, onProgress)
}

function pbes1(hash: 'MD5' | 'SHA-1', cipher: Cipher, parameters: Der[]): Scheme {
  const [salt, iterations] = saltAndIterations(parameters, kdf.MAX_LEGACY_ITERATIONS)
  return { cipher, derive: (password) => kdf.pbkdf1(hash, password, salt, iterations) }
}

function pkcs12(cipher: Cipher, parameters: Der[]): Scheme {
  const [salt, iterations] = saltAndIterations(parameters, kdf.MAX_LEGACY_ITERATIONS)
  const derive = (password: Uint8Array): Promise<Uint8Array> =>
    zeroing(kdf.pkcs12Kdf('SHA-1', password, salt, iterations, 1, cipher.keyLength), (key) =>
      concat([key, kdf.pkcs12Kdf('SHA-1', password, salt, iterations, 2, cipher.blockLength)]),
    )
  return { cipher, encode: kdf.pkcs12Password, derive }
}

function saltAndIterations([salt, iterations]: Der[], limit: number): [Uint8Array, number] {
  kdf.checkIterations(count(iterations), limit)
  return [expect(salt, TAG.OCTET_STRING).content, count(iterations)]
}

function refuseUnknown(): never {
  throw unsupported(
    'The file is encrypted with an unknown cipher or key derivation.',
    'Encrypt it again with PBKDF2 and AES-CBC, as `openssl pkcs8 -topk8` does.',
  )
}

/** Derives the key and IV for one call of `use`. A passphrase in bytes is used as it is. */
export async function withKeys<T>(
  { cipher, iv, encode, derive }: Scheme,
  passphrase: Passphrase | Uint8Array | undefined,
  onProgress: OnProgress | undefined,
  use: (key: Uint8Array, iv: Uint8Array) => Promise<T>,
): Promise<T> {
  const toPassword = (text: string): Uint8Array => encode?.(text) ?? copyBytes(text, 'The passphrase')
  const password = ArrayBuffer.isView(passphrase)
    ? copyBytes(passphrase, 'The passphrase')
    : toPassword(await askPassphrase(passphrase))
  const derived = await zeroing(password, () => {
    onProgress?.(0)
    return derive(password, onProgress)
  })
  const { keyLength, blockLength } = cipher
  return zeroing(derived, () => {
    onProgress?.(1)
    return use(derived.subarray(0, keyLength), iv ?? derived.subarray(keyLength, keyLength + blockLength))
  })
}

/** The lengths are checked before the passphrase is asked for, so that damage does not pass for a wrong passphrase. */
export function decryptUnder(
  scheme: Scheme,
  data: Uint8Array,
  passphrase: Passphrase | Uint8Array | undefined,
  onProgress?: OnProgress,
): Promise<Bytes> {
  const { family, blockLength } = scheme.cipher
  ensure(!scheme.iv || scheme.iv.length === blockLength)
  ensure(data.length > 0 && data.length % blockLength === 0)
  if (family !== 'aes' && data.length > MAX_LEGACY_LENGTH) {
    throw tooLarge('The file has over 1 MiB under DES or RC2.', 'Export it again with AES.')
  }
  return withKeys(scheme, passphrase, onProgress, (key, iv) => decryptPadded(scheme.cipher, key, iv, data))
}
