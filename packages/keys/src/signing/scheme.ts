// The options of a signature, and the steps around a key's operation, which are the same for a message and a digest.
import type { Bytes, ErafError } from '@eraf/core'
import { inRange, unlessRefused } from '@eraf/core/internal'
import { equalBytes, toBytes } from '@eraf/core/utils'
import { invalidArgument, invalidKey, orElse, reading } from '../errors.js'
import type { HashName, KeyParts, KeyType, Sha3Name, SignatureParameters } from '../model/key-type.js'
import { varsigHash } from './varsig.js'

/** How a plain message is signed. An option that does not apply to the key's type is `invalid_argument`. */
export interface MessageOptions {
  /** `raw` is the default. `der` is for ECDSA the ASN.1 form of OpenSSL and X.509, and for Ed25519 a BIT STRING. */
  encoding?: 'raw' | 'der'
  /** ECDSA, and RSA with SHA-2 only. The default is SHA-384 for P-384, SHA-512 for P-521, and otherwise SHA-256. */
  hash?: HashName | Sha3Name
  /** RSA: `pss`, the default, or `pkcs1` for PKCS#1 v1.5. */
  padding?: 'pss' | 'pkcs1'
  /** RSA-PSS, in bytes. The default is the hash's length. */
  saltLength?: number
  /** ECDSA: write, or accept only, the lower `s`. The default for secp256k1 when it signs, or uses SHA-3 or Keccak. */
  lowS?: boolean
  /** A varsig header, which decides the hash and padding. */
  varsig?: Uint8Array
}

/** The options, checked against a key and with their defaults. */
export interface Scheme {
  parameters: SignatureParameters
  /** If set, we hash the message with it, and the key signs or verifies the digest. */
  sha3: Sha3Name | undefined
  /** Converts a key's raw signature to the form that was asked for. */
  encode(raw: Uint8Array): Promise<Bytes>
  /** The reverse, or `undefined` if the signature is not in that form. */
  decode(signature: Uint8Array): Promise<Uint8Array | undefined>
}

export const MESSAGE_OPTIONS = ['encoding', 'hash', 'padding', 'saltLength', 'lowS', 'varsig']
export const SHA2: readonly HashName[] = ['SHA-256', 'SHA-384', 'SHA-512']
const SHA3 = {
  'SHA3-256': 'sha3_256',
  'SHA3-384': 'sha3_384',
  'SHA3-512': 'sha3_512',
  'Keccak-256': 'keccak_256',
} as const

/** In bytes. Each name ends in its number of bits. */
export const hashLength = (hash: HashName | Sha3Name): number => Number(hash.slice(-3)) / 8

export async function sha3Of(message: Uint8Array, name: Sha3Name): Promise<Uint8Array> {
  return (await import('@noble/hashes/sha3.js'))[SHA3[name]](message)
}

/** `undefined` if a varsig header is not this key's. */
export function schemeOf(key: KeyParts, given: MessageOptions): Scheme | undefined {
  const type = key.definition
  const options =
    given.varsig === undefined ? given : withVarsig(key, toBytes(given.varsig, 'The varsig header'), given)
  if (!options) return undefined
  checkApplies(type, options)
  const preferred = type.signatureAlgorithms?.[0]
  const {
    hash = preferred?.hash ?? 'SHA-256',
    padding = preferred?.padding ?? 'pss',
    saltLength = hashLength(hash),
  } = options
  const sha3 = hash in SHA3 ? (hash as Sha3Name) : undefined
  // The blockchains that pair secp256k1 with these hashes refuse a high `s`.
  const lowS = options.lowS ?? (sha3 && type.name === 'secp256k1' ? true : undefined)
  const der = options.encoding === 'der' ? type.derSignatures : undefined
  return {
    // ECDSA needs only the digest's length, so a SHA-3 is passed on as the SHA-2 of its length.
    parameters: { hash: `SHA-${8 * hashLength(hash)}` as HashName, padding, saltLength, lowS },
    sha3,
    async encode(signature) {
      const raw = (lowS ?? type.name === 'secp256k1') && type.toLowS ? await type.toLowS(signature) : signature
      return new Uint8Array(der?.encode(raw) ?? raw)
    },
    async decode(signature) {
      const raw = der ? unlessRefused(() => reading(() => der.decode(signature))) : signature
      if (!raw || !lowS) return raw
      const lowered = await orElse(() => type.toLowS?.(raw), undefined)
      return lowered && equalBytes(lowered, raw) ? raw : undefined
    },
  }
}

function withVarsig(key: KeyParts, header: Uint8Array, options: MessageOptions): MessageOptions | undefined {
  const hash = varsigHash(key, header)
  if (!hash) return undefined
  const padding = key.operations.modulus ? 'pkcs1' : options.padding
  if ((options.hash ?? hash) === hash && (options.padding ?? padding) === padding) return { ...options, hash, padding }
  throw invalidArgument('The varsig header names another hash or padding.', 'Leave out hash and padding.')
}

function checkApplies(type: KeyType, options: MessageOptions): void {
  const defaultPadding = type.signatureAlgorithms?.[0]?.padding
  const choices: [keyof MessageOptions, readonly unknown[]][] = [
    ['encoding', type.derSignatures ? ['raw', 'der'] : ['raw']],
    ['hash', type.hashes ?? SHA2],
    ['padding', defaultPadding ? ['pss', 'pkcs1'] : []],
    ['lowS', type.toLowS ? [true, false] : []],
  ]
  for (const [name, allowed] of choices) {
    if (options[name] === undefined || allowed.includes(options[name])) continue
    const hint = allowed.length > 0 ? `Use ${allowed.join(', ')}, or leave it out.` : 'Leave it out.'
    throw invalidArgument(`This ${name} does not apply to a ${type.name} signature.`, hint)
  }
  const { saltLength, padding = defaultPadding } = options
  if (saltLength === undefined) return
  if (padding !== 'pss') throw invalidArgument('Only RSA-PSS has a salt.', 'Leave saltLength out.')
  if (!inRange(saltLength, 0, Infinity)) throw invalidArgument('saltLength is not valid.', 'Give a number of bytes.')
}

export function refuseVarsig(): never {
  throw invalidArgument('The varsig header does not fit this key.', 'Use its varsigHeader().')
}

export function cannotSign({ name, signatureAlgorithms }: KeyType): ErafError {
  const hint = signatureAlgorithms
    ? 'Use one that its token, service or usages allow to sign.'
    : 'Use a signing key: ed25519, p256, p384, p521, secp256k1 or rsa.'
  return invalidKey(`This ${name} key cannot sign.`, hint)
}

export function cannotUseDigest(typeName: string): ErafError {
  return invalidKey(
    `This ${typeName} key cannot sign or verify a digest, or use SHA-3.`,
    'Use an Ed25519, ECDSA or RSA key other than a non-extractable CryptoKey, or sign the message with SHA-2.',
  )
}
