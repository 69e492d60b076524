// The outer form that certificates, signing requests and CRLs share: content, an algorithm, a signature.
import { type Bytes, ErafError } from '@eraf/core'
import { ifRefused, unlessRefused } from '@eraf/core/internal'
import { equalBytes } from '@eraf/core/utils'
import { type HashName, type MessageOptions, type PrivateKey, type PublicKey, parsePublicKey } from '@eraf/keys'
import * as asn1 from '@eraf/keys/internal/der'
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
const RSA_PSS = '1.2.840.113549.1.1.10'
const MGF1 = '1.2.840.113549.1.1.8'
const SHA1 = '1.3.14.3.2.26'

const rsa = (hash: HashName): Scheme => ({ family: 'rsa', options: { padding: 'pkcs1', hash } })
const ecdsa = (hash: HashName): Scheme => ({ family: 'ecdsa', options: { encoding: 'der', hash } })
const ED25519: Scheme = { family: 'ed25519', options: {} }

const SCHEMES: Record<string, Scheme> = {
  '1.2.840.113549.1.1.11': rsa('SHA-256'),
  '1.2.840.113549.1.1.12': rsa('SHA-384'),
  '1.2.840.113549.1.1.13': rsa('SHA-512'),
  '1.2.840.10045.4.3.2': ecdsa('SHA-256'),
  '1.2.840.10045.4.3.3': ecdsa('SHA-384'),
  '1.2.840.10045.4.3.4': ecdsa('SHA-512'),
  '1.3.101.112': ED25519,
}

const HASHES: Record<string, HashName> = {
  '2.16.840.1.101.3.4.2.1': 'SHA-256',
  '2.16.840.1.101.3.4.2.2': 'SHA-384',
  '2.16.840.1.101.3.4.2.3': 'SHA-512',
}

// MD2, MD4, MD5 and SHA-1 with RSA, then SHA-1 with ECDSA and with DSA.
const WEAK = /^(?:1\.2\.840\.113549\.1\.1\.[2-5]|1\.3\.14\.3\.2\.29|1\.2\.840\.10045\.4\.1|1\.2\.840\.10040\.4\.3)$/

/** What each type of key signs with. */
const SCHEME_OF_TYPE: Record<string, Scheme> = {
  rsa: rsa('SHA-256'),
  p256: ecdsa('SHA-256'),
  secp256k1: ecdsa('SHA-256'),
  p384: ecdsa('SHA-384'),
  p521: ecdsa('SHA-512'),
  ed25519: ED25519,
}

export function readSigned(value: asn1.Der, readSignature: (value: asn1.Der) => Uint8Array = asn1.bits): Signed {
  const [content, algorithm, signature, extra] = asn1.children(value, asn1.TAG.SEQUENCE)
  // No signature covers these two headers, so another spelling would give one certificate a second thumbprint.
  asn1.ensure(value.hasShortestLength && signature?.hasShortestLength && !extra)
  return { content: asn1.raw(content), algorithm: asn1.raw(algorithm), signature: readSignature(signature) }
}

/** `load` gives the key of `spki`, which the caller may have parsed already. */
export async function verifySigned(signed: Signed, spki: Uint8Array, load: () => Promise<PublicKey>): Promise<Verdict> {
  const scheme = schemeOf(signed)
  if (typeof scheme === 'string') return scheme
  const plain = scheme.options.padding === 'pss' && asPlainRsaKey(spki, signed.algorithm)
  const key = await (plain ? parsePublicKey(plain) : load()).catch(ifRefused(undefined))
  if (!key) return 'unsupported_algorithm'
  if (SCHEME_OF_TYPE[key.type]?.family !== scheme.family) return 'bad_signature'
  return (await key.verifyMessage(signed.content, signed.signature, scheme.options)) ? 'valid' : 'bad_signature'
}

/** An RSA-PSS key as a plain RSA key, if its parameters allow the signature's algorithm. */
function asPlainRsaKey(spki: Uint8Array, algorithm: Uint8Array): Uint8Array | undefined {
  const [keyAlgorithm, key] = asn1.children(asn1.parse(spki))
  const [id, restriction] = asn1.children(keyAlgorithm)
  if (asn1.readOid(id) !== RSA_PSS || (restriction && !equalBytes(asn1.raw(keyAlgorithm), algorithm))) return undefined
  return asn1.sequence(asn1.sequence(asn1.oid(RSA), asn1.element(asn1.TAG.NULL)), asn1.raw(key))
}

function schemeOf({ algorithm }: Signed): Scheme | Verdict {
  const scheme = unlessRefused(() => {
    const [identifier, parameters] = asn1.children(asn1.parse(algorithm))
    const id = asn1.readOid(identifier)
    if (id === RSA_PSS) return pssScheme(asn1.children(parameters))
    return WEAK.test(id) ? 'weak_signature' : SCHEMES[id]
  })
  return scheme ?? 'unsupported_algorithm'
}

// RFC 4055 section 3.1.
function pssScheme(parameters: asn1.Der[]): Scheme | Verdict {
  const [hashAlgorithm, mask, salt, trailer] = [0, 1, 2, 3].map((tag) => {
    const field = parameters.find((each) => asn1.contextTag(each) === tag)
    return field && asn1.children(field)[0]
  })
  const hashId = hashAlgorithm ? asn1.readOid(asn1.children(hashAlgorithm)[0]) : SHA1
  if (hashId === SHA1) return 'weak_signature'
  const hash = HASHES[hashId]
  const [maskId, maskHash] = asn1.children(mask)
  const saltLength = salt ? asn1.count(salt) : 20
  asn1.ensure(hash && asn1.readOid(maskId) === MGF1 && asn1.readOid(asn1.children(maskHash)[0]) === hashId)
  asn1.ensure(saltLength <= 2048 && (!trailer || asn1.count(trailer) === 1))
  return { family: 'rsa', options: { padding: 'pss', hash, saltLength } }
}

export function checkSigningType(type: string): void {
  if (Object.hasOwn(SCHEME_OF_TYPE, type)) return
  const hint = `Use one of ${Object.keys(SCHEME_OF_TYPE).join(', ')}.`
  throw new ErafError('invalid_key', 'A certificate needs a type of key that can sign.', hint)
}

/** The hash of a signature, if it is one that we can verify and it names one. */
export function hashOf(signed: Signed): HashName | undefined {
  const scheme = schemeOf(signed)
  return typeof scheme === 'string' ? undefined : (scheme.options.hash as HashName | undefined)
}

/** A key, and how it signs. */
interface Signer {
  /** The AlgorithmIdentifier in DER. */
  algorithm: Bytes
  hash: string | undefined
  /** The certificate, request or list with this content. */
  sign(content: Uint8Array): Promise<Bytes>
}

/** `leastHash` can raise the hash above the usual one for the key's type. */
export function signerOf(key: PrivateKey, leastHash?: HashName): Signer {
  checkSigningType(key.type)
  const { family, options: usual } = SCHEME_OF_TYPE[key.type] as Scheme
  const hash = leastHash && usual.hash && leastHash > usual.hash ? leastHash : usual.hash
  const isChosen = ([, each]: [string, Scheme]): boolean => each.family === family && each.options.hash === hash
  const [id, { options }] = Object.entries(SCHEMES).find(isChosen) as [string, Scheme]
  const algorithm = asn1.sequence(asn1.oid(id), family === 'rsa' ? asn1.element(asn1.TAG.NULL) : [])

  async function sign(content: Uint8Array): Promise<Bytes> {
    const signature = await key.signMessage(content, options)
    // A faulty token must not fill a fleet with certificates that fail, and a faulty RSA signature gives the key away.
    if (!(await key.publicKey.verifyMessage(content, signature, options))) {
      const hint = 'Check the key, and the token or service that keeps it.'
      throw new ErafError('cannot_issue', 'The key made an invalid signature.', hint)
    }
    return asn1.sequence(content, algorithm, asn1.bitString(signature))
  }
  return { algorithm, hash, sign }
}
