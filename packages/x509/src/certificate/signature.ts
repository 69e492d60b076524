// The outer form that certificates, signing requests and CRLs share: content, an algorithm, a signature.
import { type Bytes, ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { type HashName, type MessageOptions, type PublicKey, parsePublicKey } from '@eraf/keys'
import {
  bits,
  children,
  contextTag,
  count,
  type Der,
  element,
  ensure,
  oid,
  parse,
  raw,
  readOid,
  sequence,
  TAG,
} from '@eraf/keys/internal/der'
import './key-types.js'

interface Scheme {
  family: 'rsa' | 'ecdsa' | 'ed25519'
  options: MessageOptions
}

export interface Signed {
  content: Uint8Array
  algorithm: Uint8Array
  signature: Uint8Array
}

export type Verdict = 'valid' | 'bad_signature' | 'weak_signature' | 'unsupported_algorithm'

const RSA = '1.2.840.113549.1.1.1'
const RSA_SHA256 = '1.2.840.113549.1.1.11'
const ECDSA_SHA256 = '1.2.840.10045.4.3.2'
const ECDSA_SHA384 = '1.2.840.10045.4.3.3'
const ECDSA_SHA512 = '1.2.840.10045.4.3.4'
const ED25519 = '1.3.101.112'
const RSA_PSS = '1.2.840.113549.1.1.10'
const MGF1 = '1.2.840.113549.1.1.8'
const SHA1 = '1.3.14.3.2.26'

const SCHEMES: Record<string, Scheme> = {
  [RSA_SHA256]: { family: 'rsa', options: { padding: 'pkcs1', hash: 'SHA-256' } },
  '1.2.840.113549.1.1.12': { family: 'rsa', options: { padding: 'pkcs1', hash: 'SHA-384' } },
  '1.2.840.113549.1.1.13': { family: 'rsa', options: { padding: 'pkcs1', hash: 'SHA-512' } },
  [ECDSA_SHA256]: { family: 'ecdsa', options: { encoding: 'der', hash: 'SHA-256' } },
  [ECDSA_SHA384]: { family: 'ecdsa', options: { encoding: 'der', hash: 'SHA-384' } },
  [ECDSA_SHA512]: { family: 'ecdsa', options: { encoding: 'der', hash: 'SHA-512' } },
  [ED25519]: { family: 'ed25519', options: {} },
}

const HASHES: Record<string, HashName> = {
  '2.16.840.1.101.3.4.2.1': 'SHA-256',
  '2.16.840.1.101.3.4.2.2': 'SHA-384',
  '2.16.840.1.101.3.4.2.3': 'SHA-512',
}

// MD2, MD4, MD5 and SHA-1 with RSA, then SHA-1 with ECDSA and with DSA.
const WEAK = /^(?:1\.2\.840\.113549\.1\.1\.[2-5]|1\.3\.14\.3\.2\.29|1\.2\.840\.10045\.4\.1|1\.2\.840\.10040\.4\.3)$/

/** What each type of key signs with. */
const ALGORITHM_OF_TYPE: Record<string, string> = {
  rsa: RSA_SHA256,
  p256: ECDSA_SHA256,
  secp256k1: ECDSA_SHA256,
  p384: ECDSA_SHA384,
  p521: ECDSA_SHA512,
  ed25519: ED25519,
}

export function readSigned(value: Der, readSignature: (value: Der) => Uint8Array = bits): Signed {
  const [content, algorithm, signature, extra] = children(value, TAG.SEQUENCE)
  // No signature covers these two headers, so another spelling would give one certificate a second thumbprint.
  ensure(value.hasShortestLength && signature?.hasShortestLength && !extra)
  return { content: raw(content), algorithm: raw(algorithm), signature: readSignature(signature) }
}

/** `loadKey` may stand in for `parsePublicKey` where the key is at hand. */
export async function verifySigned(
  signed: Signed,
  spki: Uint8Array,
  loadKey: () => Promise<PublicKey> = () => parsePublicKey(spki),
): Promise<Verdict> {
  const scheme = schemeOf(signed.algorithm)
  if (typeof scheme === 'string') return scheme
  let key: PublicKey
  try {
    const plain = scheme.options.padding === 'pss' ? withoutPssRestriction(spki, signed.algorithm) : spki
    key = await (plain === spki ? loadKey() : parsePublicKey(plain))
  } catch (error) {
    if (error instanceof ErafError) return 'unsupported_algorithm'
    throw error
  }
  if (SCHEMES[ALGORITHM_OF_TYPE[key.type] ?? '']?.family !== scheme.family) return 'bad_signature'
  return (await key.verifyMessage(signed.content, signed.signature, scheme.options)) ? 'valid' : 'bad_signature'
}

// A key marked for RSA-PSS alone is an ordinary RSA key, for a signature that keeps to what the mark says.
function withoutPssRestriction(spki: Uint8Array, algorithm: Uint8Array): Uint8Array {
  const [keyAlgorithm, key] = children(parse(spki))
  const [id, restriction] = children(keyAlgorithm)
  if (readOid(id) !== RSA_PSS) return spki
  if (restriction && !equalBytes(raw(keyAlgorithm), algorithm)) return spki
  return sequence(sequence(oid(RSA), element(TAG.NULL)), raw(key))
}

function schemeOf(algorithm: Uint8Array): Scheme | Verdict {
  try {
    const [identifier, parameters] = children(parse(algorithm))
    const id = readOid(identifier)
    if (id === RSA_PSS) return pssScheme(children(parameters))
    return SCHEMES[id] ?? (WEAK.test(id) ? 'weak_signature' : 'unsupported_algorithm')
  } catch {
    return 'unsupported_algorithm'
  }
}

// RFC 4055 section 3.1.
function pssScheme(parameters: Der[]): Scheme | Verdict {
  const [hashAlgorithm, mask, salt, trailer] = [0, 1, 2, 3].map((tag) => {
    const field = parameters.find((each) => contextTag(each) === tag)
    return field && children(field)[0]
  })
  const hashId = hashAlgorithm ? readOid(children(hashAlgorithm)[0]) : SHA1
  if (hashId === SHA1) return 'weak_signature'
  const hash = HASHES[hashId]
  const [maskId, maskHash] = children(mask)
  const saltLength = salt ? count(salt) : 20
  ensure(hash && readOid(maskId) === MGF1 && readOid(children(maskHash)[0]) === hashId)
  ensure(saltLength <= 2048 && (!trailer || count(trailer) === 1))
  return { family: 'rsa', options: { padding: 'pss', hash, saltLength } }
}

/** Whether the algorithm inside the signed content is the one outside it, as RFC 5280 section 4.1.1.2 demands. */
export function namesItsAlgorithm(signed: Signed, inner: Der | undefined): boolean {
  return equalBytes(signed.algorithm, raw(inner))
}

export function checkSigningType(type: string): void {
  if (Object.hasOwn(ALGORITHM_OF_TYPE, type)) return
  throw new ErafError(
    'invalid_key',
    'A certificate needs a type of key that can sign.',
    `Use one of ${Object.keys(ALGORITHM_OF_TYPE).join(', ')}.`,
  )
}

/** The hash of a signature, if it is one that we can verify and it names one. */
export function hashOf({ algorithm }: Signed): HashName | undefined {
  const scheme = schemeOf(algorithm)
  return typeof scheme === 'string' ? undefined : (scheme.options.hash as HashName | undefined)
}

/** How a key signs: its AlgorithmIdentifier and options. `least` can raise the hash above the usual one for its type. */
export function signingOf(type: string, least?: HashName): { algorithm: Bytes; options: MessageOptions } {
  checkSigningType(type)
  const usualId = ALGORITHM_OF_TYPE[type] as string
  const usual = SCHEMES[usualId] as Scheme
  const isStronger = ({ family, options: { hash } }: Scheme): boolean =>
    family === usual.family && hash !== undefined && hash === least && hash > (usual.options.hash as string)
  const [id, { options }] = Object.entries(SCHEMES).find(([, each]) => isStronger(each)) ?? [usualId, usual]
  return { algorithm: sequence(oid(id), usual.family === 'rsa' ? element(TAG.NULL) : []), options }
}
