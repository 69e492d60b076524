// RSA-OAEP through WebCrypto. A key is kept as a JWK, because WebCrypto binds an imported key to one hash.
import { type Bytes, ErafError } from '@eraf/core'
import { concat, equalBytes, fromBase64 } from '@eraf/core/utils'
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { MAX_RSA_BITS, MIN_RSA_BITS } from './limits.js'

export type Hash = 'SHA-1' | 'SHA-256'
export type Hashes = { hash: Hash; maskHash: Hash }
export type RsaJwk = { [Member in 'kty' | 'n' | 'e' | 'd' | 'p' | 'q' | 'dp' | 'dq' | 'qi']?: string }
type Format = 'pkcs8' | 'spki'

const OAEP = { name: 'RSA-OAEP', hash: 'SHA-256' }
// The start of a PKCS#8 RSA key, after its length: as Go writes it, and with the NULL that RFC 8017 A.1 requires.
const GO_START = /* @__PURE__ */ hexToBytes('020100300b06092a864886f70d010101')
const STANDARD_START = /* @__PURE__ */ hexToBytes('020100300d06092a864886f70d0101010500')

function subtle(): SubtleCrypto {
  if (crypto.subtle) return crypto.subtle
  throw new ErafError('unsupported', 'RSA needs WebCrypto, which this page lacks.', 'Serve the page over HTTPS.')
}

/** Browsers and workers refuse a key without the NULL. */
function withNullParameter(der: Bytes): Bytes {
  const rest = 4 + GO_START.length
  if (der[1] !== 0x82 || !equalBytes(der.subarray(4, rest), GO_START)) return der.slice()
  const length = der.length - 4 + 2
  return concat([Uint8Array.of(0x30, 0x82, length >> 8, length), STANDARD_START, der.subarray(rest)])
}

async function toJwk(key: CryptoKey): Promise<RsaJwk> {
  const { alg: _alg, key_ops: _operations, ...jwk } = await subtle().exportKey('jwk', key)
  return jwk
}

function importJwk(jwk: RsaJwk, hash: Hash = 'SHA-256'): Promise<CryptoKey> {
  return subtle().importKey('jwk', jwk, { ...OAEP, hash }, true, [jwk.d ? 'decrypt' : 'encrypt'])
}

/** The bytes of one of a JWK's numbers. */
function jwkBytes(number = ''): Bytes {
  return fromBase64(number.replaceAll('-', '+').replaceAll('_', '/')) as Bytes
}

export const publicHalf = ({ kty, n, e }: RsaJwk): RsaJwk => ({ kty, n, e })

/** The length of every ciphertext. */
export const blockLength = (jwk: RsaJwk): number => jwkBytes(jwk.n).length

/** The longest plaintext: OAEP takes two SHA-256 digests and two bytes. */
export const capacity = (jwk: RsaJwk): number => blockLength(jwk) - 66

export async function generateRsa(): Promise<RsaJwk> {
  const algorithm = { ...OAEP, modulusLength: 2048, publicExponent: Uint8Array.of(1, 0, 1) }
  return toJwk((await subtle().generateKey(algorithm, true, ['encrypt', 'decrypt'])).privateKey)
}

/** `undefined` if the bytes are not an RSA key in that format. */
export async function importRsa(format: Format, der: Bytes): Promise<RsaJwk | undefined> {
  const standard = withNullParameter(der)
  const key = await subtle()
    .importKey(format, standard, OAEP, true, [format === 'pkcs8' ? 'decrypt' : 'encrypt'])
    .catch(() => undefined)
  standard.fill(0)
  if (!key) return undefined
  const bits = (key.algorithm as RsaKeyAlgorithm).modulusLength
  if (bits < MIN_RSA_BITS || bits > MAX_RSA_BITS) {
    throw new ErafError('invalid_key', `The RSA key has ${bits} bits.`, 'Use a key of 2,048 to 8,192 bits.')
  }
  const jwk = await toJwk(key).catch(() => undefined)
  return jwk && (format === 'spki' || numbersAgree(jwk)) ? jwk : undefined
}

/** Node imports a private key unchecked, and what is encrypted to a damaged one is lost. RFC 8017, section 3.2. */
function numbersAgree(jwk: RsaJwk): boolean {
  const number = (name: 'n' | 'e' | 'd' | 'p' | 'q' | 'dp' | 'dq' | 'qi'): bigint =>
    BigInt(`0x0${bytesToHex(jwkBytes(jwk[name]))}`)
  const [p, q] = [number('p'), number('q')]
  const fits = (prime: bigint, exponent: bigint): boolean =>
    prime > 2n && number('d') % (prime - 1n) === exponent && (number('e') * exponent) % (prime - 1n) === 1n
  return p * q === number('n') && fits(p, number('dp')) && fits(q, number('dq')) && (number('qi') * q) % p === 1n
}

export async function exportRsa(jwk: RsaJwk): Promise<Bytes> {
  return new Uint8Array(await subtle().exportKey(jwk.d ? 'pkcs8' : 'spki', await importJwk(jwk)))
}

/** A package manager that does not install peers would otherwise make a good value look damaged. */
function loadMixed(): Promise<typeof import('./rsa-mixed.js')> {
  return import('./rsa-mixed.js').catch((cause) => {
    throw new ErafError('unsupported', 'A legacy RSA value needs @eraf/keys.', 'Install it.', { cause })
  })
}

export async function encryptRsa(jwk: RsaJwk, plaintext: Uint8Array, hashes: Hashes): Promise<Bytes> {
  const { hash, maskHash } = hashes
  if (hash !== maskHash) return (await loadMixed()).encryptMixed(publicHalf(jwk), plaintext, hashes)
  try {
    return new Uint8Array(await subtle().encrypt(OAEP, await importJwk(publicHalf(jwk), hash), plaintext as Bytes))
  } catch {
    throw new ErafError('invalid_key', 'The RSA key is damaged.', 'Copy it again from its source.')
  }
}

/** Throws the runtime's own error if the ciphertext is not for this key. */
export async function decryptRsa(jwk: RsaJwk, ciphertext: Bytes, { hash, maskHash }: Hashes): Promise<Uint8Array> {
  if (hash !== maskHash) return (await loadMixed()).decryptMixed(jwk, ciphertext, { hash, maskHash })
  return new Uint8Array(await subtle().decrypt(OAEP, await importJwk(jwk, hash), ciphertext))
}
