// WebCrypto keys. One that can be exported becomes an ordinary key; any other does its work inside the runtime.
import type { Bytes, ErafError } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { zeroing } from '../buffers.js'
import { outline } from '../der/index.js'
import { invalidKey, orElse, orThrow } from '../errors.js'
import { readPkcs8, readSpki } from '../read/der-keys.js'
import { derive, importShare, oaepAlgorithm, signingAlgorithm } from '../runtime/primitives.js'
import { decapsulate, orNull, weakShare } from '../sealing/dhkem.js'
import { type ExternalOperations, externalKey } from '../sources/external-key.js'
import type { Agree, Decrypt, HashName, Sign, TypedKey } from './key-type.js'
import { PrivateKey } from './private-key.js'
import { PublicKey } from './public-key.js'
import { typeByName } from './registry.js'

/** A `CryptoKey`, by its shape, so that our types compile without the DOM's declarations. */
export interface WebCryptoKey {
  readonly type: 'private' | 'public' | 'secret'
  readonly extractable: boolean
  readonly algorithm: { readonly name: string }
  readonly usages: readonly string[]
}

/** A `CryptoKeyPair`. */
export interface WebCryptoKeyPair {
  privateKey: WebCryptoKey
  publicKey: WebCryptoKey
}

const PROBE = utf8('eraf/2 key pair check')

/** By its tag, since `instanceof` misses a key from another realm. */
function isCryptoKey(value: unknown): value is CryptoKey {
  return Object.prototype.toString.call(value) === '[object CryptoKey]'
}

export function isCryptoKeyOrPair(value: unknown): value is WebCryptoKey | WebCryptoKeyPair {
  const pair = value as Partial<CryptoKeyPair> | undefined
  return isCryptoKey(value) || (isCryptoKey(pair?.privateKey) && isCryptoKey(pair?.publicKey))
}

export async function publicFromCryptoKey(input: WebCryptoKey | WebCryptoKeyPair): Promise<PublicKey> {
  const key = isCryptoKey(input) ? input : (input as CryptoKeyPair).publicKey
  if (key.type === 'secret') throw invalidKey('This CryptoKey is symmetric.', 'Use one half of a key pair.')
  if (key.type === 'private' && key.extractable) {
    const privateKey = await privateFromCryptoKey(key)
    privateKey.wipe()
    return privateKey.publicKey
  }
  const notRevealed = (): ErafError =>
    invalidKey(
      'This runtime does not reveal the public key of a CryptoKey that is not extractable.',
      'Pass { privateKey, publicKey }, and import public keys as extractable.',
    )
  const { type, publicKey } = await orThrow(() => exportPublic(key), notRevealed)
  return PublicKey.fromRaw(type, publicKey as Uint8Array)
}

export async function privateFromCryptoKey(input: WebCryptoKey | WebCryptoKeyPair): Promise<PrivateKey> {
  const key = isCryptoKey(input) ? input : (input as CryptoKeyPair).privateKey
  if (key.type !== 'private') throw invalidKey(`This CryptoKey is a ${key.type} key.`, 'Use the private key of a pair.')
  if (key.extractable) {
    const pkcs8 = new Uint8Array(await crypto.subtle.exportKey('pkcs8', key))
    return zeroing(pkcs8, () => PrivateKey.fromRaw(readPkcs8(outline(pkcs8))))
  }
  const publicKey = await publicFromCryptoKey(input)
  const privateKey = externalKey(publicKey, operationsOf(key, publicKey))
  if (key === input || (await isPair(privateKey, detailsOf(key)))) return privateKey
  throw invalidKey('The two CryptoKeys are not one pair.', 'Pass the public key that belongs to the private key.')
}

interface Details {
  name: string
  /** `RSA`, or the curve. */
  family: string
  /** The one hash that an RSA key is bound to. */
  hash: HashName | undefined
}

function detailsOf(key: CryptoKey): Details {
  const algorithm = key.algorithm as KeyAlgorithm & { namedCurve?: string; hash?: { name: HashName } }
  const { name, namedCurve = name, hash } = algorithm
  return { name, family: hash ? 'RSA' : namedCurve, hash: hash?.name }
}

async function exportPublic(key: CryptoKey): Promise<TypedKey> {
  const { name, family } = detailsOf(key)
  if (key.extractable) return readSpki(outline(new Uint8Array(await crypto.subtle.exportKey('spki', key))))
  if (name === 'X25519' && key.usages.includes('deriveBits')) {
    // The public key is the secret that is shared with the base point.
    const basePoint = await importShare(name, new Uint8Array(32).fill(9, 0, 1))
    return { type: typeByName('x25519'), publicKey: await derive(name, key, basePoint) }
  }
  if (name !== 'ECDSA' || key.type !== 'private') return readSpki(outline(await primitives.spkiOf(key)))

  // Each ECDSA signature fits two public keys, and only the true one fits two signatures.
  const type = typeByName(family.replace('P-', 'p'))
  const hash = type.signatureAlgorithms?.[0]?.hash ?? 'SHA-256'
  const candidates = async (message: Bytes): Promise<Uint8Array[]> => {
    const signature = await crypto.subtle.sign({ name, hash }, key, message)
    return type.recoverPublicKeys?.(message, new Uint8Array(signature), hash) ?? []
  }
  const [first, second] = [await candidates(PROBE), await candidates(PROBE.subarray(0, -1))]
  return { type, publicKey: first.find((one) => second.some((other) => equalBytes(one, other))) }
}

/** WebCrypto gives each private key one of three purposes. */
function operationsOf(key: CryptoKey, publicKey: PublicKey): ExternalOperations {
  const { name, family, hash } = detailsOf(key)
  const agree: Agree = async (share) => derive(family, key, await importShare(family, share))
  const decrypt: Decrypt = (data, parameters) => {
    if (parameters.hash !== hash) {
      throw invalidKey(`This CryptoKey decrypts only with ${hash}.`, 'Ask for that hash; containers need SHA-256.')
    }
    const run = async (): Promise<Bytes> =>
      new Uint8Array(await crypto.subtle.decrypt(oaepAlgorithm(parameters), key, data as Bytes))
    return orElse(run, null)
  }
  const sign: Sign = async (message, parameters) => {
    const algorithm = signingAlgorithm(family, parameters)
    if (algorithm.name !== name || (hash && hash !== parameters.hash)) {
      const hint = 'Ask for that padding and hash; containers are signed with SHA-256.'
      throw invalidKey(`This CryptoKey signs only with ${name} and ${hash}.`, hint)
    }
    const refused = (): ErafError =>
      invalidKey('The runtime refused to sign with this CryptoKey.', 'Check the hash and the salt length.')
    return new Uint8Array(await orThrow(() => crypto.subtle.sign(algorithm, key, message as Bytes), refused))
  }

  if (key.usages.includes('sign')) return { sign }
  if (key.usages.includes('decrypt')) return { decrypt }
  if (!key.usages.includes('deriveBits')) return { decapsulate: refuseUsages }
  return {
    agree: (share) => orThrow(() => agree(share), weakShare),
    decapsulate: (params) => decapsulate(publicKey.kind, publicKey.toRaw(), params, orNull(agree)),
  }
}

function refuseUsages(): never {
  throw invalidKey(
    'This CryptoKey is not extractable, and its usages do not allow it to open a container.',
    'Use X25519 or ECDH with deriveBits, or RSA-OAEP with SHA-256 and decrypt.',
  )
}

/** With another pair's public half, every signature would be bad and no container would open. */
async function isPair({ operations, publicKey }: PrivateKey, { name, hash }: Details): Promise<boolean> {
  if (operations.sign) {
    const defaultHash = publicKey.definition.signatureAlgorithms?.[0]?.hash as HashName
    const parameters = {
      hash: hash ?? defaultHash,
      padding: name === 'RSA-PSS' ? 'pss' : 'pkcs1',
      saltLength: 32,
    } as const
    return (await publicKey.operations.verify?.(PROBE, await operations.sign(PROBE, parameters), parameters)) === true
  }
  if (operations.decrypt) {
    const parameters = { hash: hash as HashName, label: new Uint8Array(0) }
    const ciphertext = await publicKey.operations.encrypt?.(PROBE, parameters)
    return ciphertext !== undefined && (await operations.decrypt(ciphertext, parameters)) !== null
  }
  const { secret, params } = await publicKey.encapsulate()
  const opened = await operations.decapsulate(params)
  return opened !== null && equalBytes(opened, secret)
}
