// WebCrypto keys. One that can be exported becomes an ordinary key; any other does its work inside the runtime.
import type { Bytes } from '@eraf/core'
import { equalBytes, utf8 } from '@eraf/core/utils'
import { primitives } from '#primitives'
import { invalidKey, ownError } from '../errors.js'
import { derParts } from '../read/der-parts.js'
import type { TypedKey } from '../read/part.js'
import { agreeWith, decryptWith, signingAlgorithm } from '../runtime/primitives.js'
import { decapsulator, weakShare } from '../sealing/dhkem.js'
import { rsaDecapsulator } from '../sealing/rsa-kem.js'
import { Secrets } from '../zeroing.js'
import type { Agree, Decrypt, HashName, PrivateOperations, Sign } from './key-type.js'
import { makePrivateKey, type PrivateKey, wrapPrivateKey } from './private-key.js'
import { makePublicKey, type PublicKey, partsOf } from './public-key.js'
import { typeByName } from './registry.js'
import type { WebCryptoKey, WebCryptoKeyPair } from './web-crypto.js'

type Details = Partial<RsaHashedKeyAlgorithm & EcKeyAlgorithm> & KeyAlgorithm

const PROBE = /* @__PURE__ */ utf8('eraf/2 key pair check')

/** By its tag, since `instanceof` misses a key from another realm. */
function isCryptoKey(value: unknown): value is CryptoKey {
  return Object.prototype.toString.call(value) === '[object CryptoKey]'
}

export function isCryptoKeyOrPair(value: unknown): value is WebCryptoKey | WebCryptoKeyPair {
  const pair = value as Partial<CryptoKeyPair> | undefined
  return isCryptoKey(value) || (isCryptoKey(pair?.privateKey) && isCryptoKey(pair?.publicKey))
}

export async function publicFromCryptoKey(input: WebCryptoKey | WebCryptoKeyPair): Promise<PublicKey> {
  const key = isCryptoKey(input) ? input : ((input as WebCryptoKeyPair).publicKey as CryptoKey)
  if (key.type === 'secret') throw invalidKey('This CryptoKey is symmetric.', 'Use one half of a key pair.')
  if (key.type === 'private' && key.extractable) {
    const privateKey = await privateFromCryptoKey(key)
    privateKey.wipe()
    return privateKey.publicKey
  }
  try {
    const { type, publicKey } = await exportPublic(key)
    return await makePublicKey(type, publicKey as Uint8Array)
  } catch (error) {
    throw ownError(error, () =>
      invalidKey(
        'This runtime does not reveal the public key of a CryptoKey that is not extractable.',
        'Pass { privateKey, publicKey }, and import public keys as extractable.',
      ),
    )
  }
}

export async function privateFromCryptoKey(input: WebCryptoKey | WebCryptoKeyPair): Promise<PrivateKey> {
  const key = isCryptoKey(input) ? input : ((input as WebCryptoKeyPair).privateKey as CryptoKey)
  if (key.type !== 'private') throw invalidKey(`This CryptoKey is a ${key.type} key.`, 'Use the private key of a pair.')
  if (key.extractable) {
    const pkcs8 = new Uint8Array(await crypto.subtle.exportKey('pkcs8', key))
    try {
      const raw = readExported(pkcs8)
      return await makePrivateKey(raw.type, raw)
    } finally {
      pkcs8.fill(0)
    }
  }
  const publicKey = await publicFromCryptoKey(input)
  const operations = operationsOf(key, publicKey)
  if (key !== input && !(await belongTogether(key, operations, publicKey))) {
    throw invalidKey('The two CryptoKeys are not one pair.', 'Pass the public key that belongs to the private key.')
  }
  return wrapPrivateKey(publicKey, operations)
}

function readExported(der: Uint8Array): TypedKey {
  const read = derParts(der)?.[0]?.read
  if (!read) throw invalidKey('The CryptoKey exports an unknown form.')
  return read(new Secrets())
}

async function exportPublic(key: CryptoKey): Promise<TypedKey> {
  if (key.extractable) return readExported(new Uint8Array(await crypto.subtle.exportKey('spki', key)))
  if (key.type === 'private' && key.algorithm.name === 'X25519' && key.usages.includes('deriveBits')) {
    // The public key is the secret that is shared with the base point.
    const basePoint = Uint8Array.from({ length: 32 }, (_, i) => (i === 0 ? 9 : 0))
    return { type: typeByName('x25519'), publicKey: await agreeWith('X25519', key)(basePoint) }
  }
  if (key.type === 'private' && key.algorithm.name === 'ECDSA') return recoverPublic(key)
  return readExported(await primitives.spkiOf(key))
}

/** Each ECDSA signature fits two public keys, and only the true one fits two signatures. */
async function recoverPublic(key: CryptoKey): Promise<TypedKey> {
  const type = typeByName((key.algorithm as EcKeyAlgorithm).namedCurve.replace('P-', 'p'))
  const hash = type.signatureAlgorithms?.[0]?.hash ?? 'SHA-256'
  const candidates = async (message: Bytes): Promise<Uint8Array[]> => {
    const signature = await crypto.subtle.sign({ name: 'ECDSA', hash }, key, message)
    return type.recoverPublicKeys?.(message, new Uint8Array(signature), hash) ?? []
  }
  const [first, second] = [await candidates(PROBE), await candidates(PROBE.subarray(0, -1))]
  return { type, publicKey: first.find((one) => second.some((other) => equalBytes(one, other))) }
}

function operationsOf(key: CryptoKey, publicKey: PublicKey): PrivateOperations {
  const { name, namedCurve = name, modulusLength = 0, hash } = key.algorithm as Details
  const raw = publicKey.toRaw()
  if (key.usages.includes('deriveBits')) {
    const agree: Agree = (share) =>
      agreeWith(
        namedCurve,
        key,
      )(share).catch(() => {
        throw weakShare()
      })
    return { publicKey: raw, agree, decapsulate: decapsulator(publicKey.kind, raw, agree) }
  }
  const decrypt = key.usages.includes('decrypt') ? decryptWithOwnHash(key) : undefined
  if (decrypt && hash?.name === 'SHA-256') {
    return { publicKey: raw, decrypt, decapsulate: rsaDecapsulator(Math.ceil(modulusLength / 8), decrypt) }
  }
  const decapsulate = (): never => {
    throw invalidKey(
      'This CryptoKey is not extractable, and its algorithm or usages do not allow it to open a container.',
      'Use X25519 or ECDH with deriveBits, or RSA-OAEP with SHA-256 and decrypt.',
    )
  }
  return { publicKey: raw, decrypt, decapsulate, ...(key.usages.includes('sign') && { sign: signWith(key) }) }
}

function decryptWithOwnHash(key: CryptoKey): Decrypt {
  const own = (key.algorithm as Details).hash?.name
  return (ciphertext, parameters) => {
    if (parameters.hash === own) return decryptWith(key)(ciphertext, parameters)
    throw invalidKey(`This CryptoKey decrypts only with ${own}.`, 'Ask for that hash.')
  }
}

function signWith(key: CryptoKey): Sign {
  const { name, namedCurve = name, hash } = key.algorithm as Details
  return async (message, parameters) => {
    const algorithm = signingAlgorithm(hash ? 'RSA' : namedCurve, parameters)
    if (algorithm.name !== name || (hash && hash.name !== parameters.hash)) {
      throw invalidKey(
        `This CryptoKey signs only with ${name} and ${hash?.name}.`,
        'Ask for that padding and hash; containers are signed with SHA-256.',
      )
    }
    try {
      return new Uint8Array(await crypto.subtle.sign(algorithm, key, message as Bytes))
    } catch {
      throw invalidKey('The runtime refused to sign with this CryptoKey.', 'Check the hash and the salt length.')
    }
  }
}

/** With another pair's public half, every signature would be bad and no container would open. */
async function belongTogether(key: CryptoKey, operations: PrivateOperations, publicKey: PublicKey): Promise<boolean> {
  if (operations.sign) {
    const { name, hash } = key.algorithm as Details
    const padding = name === 'RSA-PSS' ? 'pss' : 'pkcs1'
    const usual = partsOf(publicKey).type.signatureAlgorithms?.[0]?.hash
    const parameters = { hash: (hash?.name ?? usual) as HashName, padding, saltLength: 32 } as const
    const signature = await operations.sign(PROBE, parameters)
    return (await partsOf(publicKey).operations.verify?.(PROBE, signature, parameters)) === true
  }
  if (operations.decrypt) {
    const parameters = { hash: (key.algorithm as Details).hash?.name as HashName, label: new Uint8Array(0) }
    const ciphertext = await partsOf(publicKey).operations.encrypt?.(PROBE, parameters)
    return ciphertext !== undefined && (await operations.decrypt(ciphertext, parameters)) !== null
  }
  const { secret, params } = await publicKey.encapsulate()
  const opened = await operations.decapsulate(params)
  return opened !== null && equalBytes(opened, secret)
}
