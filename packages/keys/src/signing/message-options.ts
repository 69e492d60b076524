import type { BytesOrText } from '@eraf/core'
import { checkOptions, toBytes } from '@eraf/core/utils'
import { invalidArgument, invalidKey } from '../errors.js'
import type { HashName, KeyType, PublicOperations, Sha3Name, SignatureParameters } from '../model/key-type.js'
import { varsigHash } from './varsig.js'

/** How a plain message is signed. An option that does not apply to the key's type is `invalid_argument`. */
export interface MessageOptions {
  /** `raw` is the default. `der` is for ECDSA the ASN.1 form of OpenSSL and X.509, and for Ed25519 a BIT STRING. */
  encoding?: 'raw' | 'der'
  /** ECDSA, and with SHA-2 RSA. The default is SHA-384 for P-384, SHA-512 for P-521, and otherwise SHA-256. */
  hash?: HashName | Sha3Name
  /** RSA: `pss`, the default, or `pkcs1` for PKCS#1 v1.5. */
  padding?: 'pss' | 'pkcs1'
  /** RSA-PSS, in bytes. The default is the hash's length. */
  saltLength?: number
  /** ECDSA: write, or accept only, the lower `s`. secp256k1 writes it, and with SHA-3 or Keccak demands it. */
  lowS?: boolean
  /** A varsig header, which decides the hash and padding. */
  varsig?: Uint8Array
}

/** The options, checked and with their defaults. */
export interface Scheme {
  parameters: SignatureParameters
  /** Set if the message is hashed here with this, and the key is given the digest. */
  sha3: Sha3Name | undefined
  der: KeyType['derSignatures']
}

const MESSAGE_OPTIONS = ['encoding', 'hash', 'padding', 'saltLength', 'lowS', 'varsig']
export const SHA2: readonly HashName[] = ['SHA-256', 'SHA-384', 'SHA-512']

/** In bytes. Each name ends in its number of bits. */
export const hashLength = (hash: HashName | Sha3Name): number => Number(hash.slice(-3)) / 8

/** A copy that the caller cannot change while we wait. */
export function messageOptions(options: MessageOptions | undefined): MessageOptions {
  checkOptions(options, MESSAGE_OPTIONS)
  const varsig = options?.varsig
  return { ...options, varsig: varsig === undefined ? varsig : snapshot(varsig, 'The varsig header') }
}

/** `undefined` if a varsig header is not this key's. */
export function schemeOf(type: KeyType, key: PublicOperations, given: MessageOptions): Scheme | undefined {
  const usual = type.signatureAlgorithms?.[0]
  const options = given.varsig === undefined ? given : withVarsig(type, key, given)
  if (!options) return undefined
  checkApplies(type, options)
  const { hash = usual?.hash ?? 'SHA-256', padding = usual?.padding ?? 'pss', saltLength = hashLength(hash) } = options
  const sha3 = SHA2.includes(hash as HashName) ? undefined : (hash as Sha3Name)
  // The chains that pair this curve with these hashes refuse a high `s`.
  const lowS = options.lowS ?? (sha3 && type.name === 'secp256k1' ? true : undefined)
  return {
    // ECDSA needs only the digest's length, so a SHA-3 stands as the SHA-2 of its length.
    parameters: { hash: `SHA-${8 * hashLength(hash)}` as HashName, padding, saltLength, lowS },
    sha3,
    der: options.encoding === 'der' ? type.derSignatures : undefined,
  }
}

function withVarsig(type: KeyType, key: PublicOperations, options: MessageOptions): MessageOptions | undefined {
  const hash = varsigHash(type, key, options.varsig as Uint8Array)
  if (!hash) return undefined
  const padding = key.modulus ? 'pkcs1' : options.padding
  if ((options.hash ?? hash) === hash && (options.padding ?? padding) === padding) return { ...options, hash, padding }
  throw invalidArgument('The varsig header names another hash or padding.', 'Leave out hash and padding.')
}

function checkApplies(type: KeyType, { encoding, hash, padding, saltLength, lowS }: MessageOptions): void {
  const usualPadding = type.signatureAlgorithms?.[0]?.padding
  const checkAmong = (name: string, value: unknown, allowed: readonly unknown[]): void => {
    if (value === undefined || allowed.includes(value)) return
    const hint = allowed.length > 0 ? `Use ${allowed.join(', ')}, or leave it out.` : 'Leave it out.'
    throw invalidArgument(`This ${name} does not apply to a ${type.name} signature.`, hint)
  }
  checkAmong('encoding', encoding, type.derSignatures ? ['raw', 'der'] : ['raw'])
  checkAmong('hash', hash, type.hashes ?? SHA2)
  checkAmong('padding', padding, usualPadding ? ['pss', 'pkcs1'] : [])
  checkAmong('lowS', lowS, type.toLowS ? [true, false] : [])
  if (saltLength === undefined) return
  if ((padding ?? usualPadding) !== 'pss') throw invalidArgument('Only RSA-PSS has a salt.', 'Leave saltLength out.')
  if (!Number.isInteger(saltLength) || saltLength < 0) {
    throw invalidArgument('The salt length is not valid.', 'Give a number of bytes.')
  }
}

/** Bytes that the caller cannot change while we wait. */
export function snapshot(input: BytesOrText, what: string): Uint8Array {
  const bytes = toBytes(input, what)
  return typeof input === 'string' ? bytes : new Uint8Array(bytes)
}

export function cannotSign({ name, signatureAlgorithms }: KeyType): Error {
  const hint = signatureAlgorithms
    ? 'Use one that its token, service or usages allow to sign.'
    : 'Use a signing key: ed25519, p256, p384, p521, secp256k1 or rsa.'
  return invalidKey(`This ${name} key cannot sign.`, hint)
}
