import type { BytesOrText } from '@eraf/core'
import { toBytes } from '@eraf/core/utils'
import { invalidArgument, invalidKey } from '../errors.js'
import type { HashName, KeyType, PublicOperations, SignatureParameters } from '../model/key-type.js'
import { varsigHash } from './varsig.js'

/** How a plain message is signed. Each option applies to the types that it names, and the others ignore it. */
export interface MessageOptions {
  /** ECDSA: `raw` is `r ‖ s` and the default; `der` is the ASN.1 form of OpenSSL and X.509. */
  encoding?: 'raw' | 'der'
  /** ECDSA and RSA. The default is SHA-384 for P-384, SHA-512 for P-521, and otherwise SHA-256. */
  hash?: HashName
  /** RSA: `pss`, the default, or `pkcs1` for PKCS#1 v1.5. */
  padding?: 'pss' | 'pkcs1'
  /** RSA-PSS, in bytes. The default is the hash's length. */
  saltLength?: number
  /** A varsig header, which decides the hash and padding. */
  varsig?: Uint8Array
}

const HASH_LENGTHS = new Map([
  ['SHA-256', 32],
  ['SHA-384', 48],
  ['SHA-512', 64],
])

/** The options with their defaults, or `undefined` if a varsig header is not this key's. */
export function signatureParameters(
  type: KeyType,
  key: PublicOperations,
  options: MessageOptions,
): SignatureParameters | undefined {
  const usual = type.signatureAlgorithms?.[0]
  let { encoding = 'raw', hash = usual?.hash ?? 'SHA-256', padding = usual?.padding ?? 'pss' } = options
  if (options.varsig !== undefined) {
    const named = varsigHash(type, key, toBytes(options.varsig, 'The varsig header'))
    if (!named) return undefined
    hash = named
    padding = 'pkcs1'
  }
  const { saltLength = HASH_LENGTHS.get(hash) as number } = options
  if (!HASH_LENGTHS.has(hash)) throw invalidArgument('The hash is unknown.', 'Use SHA-256, SHA-384 or SHA-512.')
  if (encoding !== 'raw' && encoding !== 'der') throw invalidArgument('The encoding is unknown.', 'Use raw or der.')
  if (padding !== 'pss' && padding !== 'pkcs1') throw invalidArgument('The padding is unknown.', 'Use pss or pkcs1.')
  if (!Number.isInteger(saltLength) || saltLength < 0) {
    throw invalidArgument('The salt length is not valid.', 'Give a number of bytes.')
  }
  return { hash, padding, saltLength }
}

/** Refuses a bare value where options belong: a context passed that way would be left out without a word. */
export function checkOptions(options: object | undefined): void {
  if (options === undefined || Object.prototype.toString.call(options) === '[object Object]') return
  throw invalidArgument('The options are not an object.', 'Name each option, as in { context } or { hash }.')
}

/** Bytes that the caller cannot change while we wait. */
export function snapshot(input: BytesOrText, what: string): Uint8Array {
  const bytes = toBytes(input, what)
  return typeof input === 'string' ? bytes : new Uint8Array(bytes)
}

export function cannotSign(type: string): Error {
  return invalidKey(`This ${type} key cannot sign.`, 'Use a signing key: ed25519, p256, p384, p521, secp256k1 or rsa.')
}
