// The portable path: WebCrypto. On Node, an import condition swaps in primitives.node.ts.
// Keys are named as in a JWK. Whatever a runtime lacks throws, and the caller falls back.
import type { Bytes, MaybePromise } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import { member } from '../encoding/base64url.js'
import type { Agree, Decrypt, Encrypt, Jwk, Sign, SignatureParameters, Verify } from '../model/key-type.js'
import { zeroing } from './fallback.js'

/** Makes a fresh PKCS#8, which the callee zeroes. */
export type Pkcs8 = () => Uint8Array
/** Agrees with a new key pair, and gives its public half. */
export type Ephemeral = () => MaybePromise<{ share: Uint8Array; shared: Uint8Array }>

export interface Primitives {
  publicKey(curve: string, secret: Uint8Array, pkcs8: Pkcs8): MaybePromise<Uint8Array>
  signer(name: string, pkcs8: Pkcs8): MaybePromise<Sign>
  verifier(name: string, jwk: Jwk): MaybePromise<Verify>
  agreement(curve: string, secret: Uint8Array, pkcs8: Pkcs8): MaybePromise<Agree>
  ephemeral(curve: string, peer: Uint8Array): MaybePromise<Ephemeral>
  encrypter(jwk: Jwk): MaybePromise<Encrypt>
  decrypter(pkcs8: Pkcs8): MaybePromise<Decrypt>
  /** The SubjectPublicKeyInfo that belongs to a key that cannot be exported. */
  spkiOf(key: CryptoKey): MaybePromise<Uint8Array>
}

const oaep = (hash: string): Algorithm => ({ name: 'RSA-OAEP', hash }) as Algorithm

export function signingAlgorithm(name: string, { hash, padding, saltLength }: SignatureParameters): Algorithm {
  if (name === 'Ed25519') return { name }
  if (name !== 'RSA') return { name: 'ECDSA', namedCurve: name, hash } as Algorithm
  return { name: padding === 'pss' ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5', hash, saltLength } as Algorithm
}

function curveAlgorithm(curve: string): Algorithm {
  return curve.endsWith('25519') ? { name: curve } : ({ name: 'ECDH', namedCurve: curve } as Algorithm)
}

function importPrivate(pkcs8: Pkcs8, algorithm: Algorithm, usage: KeyUsage, extractable = false): Promise<CryptoKey> {
  return zeroing(pkcs8(), (der) => crypto.subtle.importKey('pkcs8', der as Bytes, algorithm, extractable, [usage]))
}

function importShare(curve: string, share: Uint8Array): Promise<CryptoKey> {
  return crypto.subtle.importKey('raw', share as Bytes, curveAlgorithm(curve), true, [])
}

/** WebCrypto binds a key to one padding and hash, so each pair is imported when it is first used. */
function perAlgorithm(load: (algorithm: Algorithm) => Promise<CryptoKey>): typeof load {
  const keys: Record<string, Promise<CryptoKey>> = {}
  return (algorithm) => (keys[`${algorithm.name} ${(algorithm as EcdsaParams).hash}`] ??= load(algorithm))
}

async function derive(curve: string, privateKey: CryptoKey, peer: CryptoKey): Promise<Bytes> {
  const length = curve === 'X25519' ? 256 : Math.ceil(Number(curve.slice(2)) / 8) * 8
  return new Uint8Array(await crypto.subtle.deriveBits({ name: peer.algorithm.name, public: peer }, privateKey, length))
}

export function agreeWith(curve: string, privateKey: CryptoKey): (share: Uint8Array) => Promise<Bytes> {
  return async (share) => derive(curve, privateKey, await importShare(curve, share))
}

export function decryptWith(key: CryptoKey): Decrypt {
  return (data, { label }) =>
    crypto.subtle.decrypt({ name: 'RSA-OAEP', label: label as Bytes }, key, data as Bytes).then(
      (plaintext) => new Uint8Array(plaintext),
      () => null,
    )
}

export const primitives: Primitives = {
  async publicKey(curve, _secret, pkcs8) {
    const key = await importPrivate(pkcs8, curveAlgorithm(curve), curve === 'Ed25519' ? 'sign' : 'deriveBits', true)
    const { x, y } = await crypto.subtle.exportKey('jwk', key)
    return y ? concat([Uint8Array.of(4), member(x), member(y)]) : member(x)
  },

  signer(name, pkcs8) {
    const keyFor = perAlgorithm((algorithm) => importPrivate(pkcs8, algorithm, 'sign'))
    return async (message, parameters) => {
      const algorithm = signingAlgorithm(name, parameters)
      return new Uint8Array(await crypto.subtle.sign(algorithm, await keyFor(algorithm), message as Bytes))
    }
  },

  verifier(name, jwk) {
    const keyFor = perAlgorithm((algorithm) => crypto.subtle.importKey('jwk', jwk, algorithm, true, ['verify']))
    return async (message, signature, parameters) => {
      const algorithm = signingAlgorithm(name, parameters)
      return crypto.subtle.verify(algorithm, await keyFor(algorithm), signature as Bytes, message as Bytes)
    }
  },

  async agreement(curve, _secret, pkcs8) {
    return agreeWith(curve, await importPrivate(pkcs8, curveAlgorithm(curve), 'deriveBits'))
  },

  async ephemeral(curve, peer) {
    const peerKey = await importShare(curve, peer)
    return async () => {
      const pair = (await crypto.subtle.generateKey(curveAlgorithm(curve), false, ['deriveBits'])) as CryptoKeyPair
      const share = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey))
      return { share, shared: await derive(curve, pair.privateKey, peerKey) }
    }
  },

  encrypter(jwk) {
    const keyFor = perAlgorithm((algorithm) => crypto.subtle.importKey('jwk', jwk, algorithm, true, ['encrypt']))
    return async (data, { hash, label }) => {
      const key = await keyFor(oaep(hash))
      return new Uint8Array(
        await crypto.subtle.encrypt({ name: 'RSA-OAEP', label: label as Bytes }, key, data as Bytes),
      )
    }
  },

  decrypter(pkcs8) {
    const keyFor = perAlgorithm((algorithm) => importPrivate(pkcs8, algorithm, 'decrypt'))
    return async (data, parameters) => decryptWith(await keyFor(oaep(parameters.hash)))(data, parameters)
  },

  async spkiOf(key) {
    // Only the newest runtimes have this method.
    const subtle = crypto.subtle as SubtleCrypto & { getPublicKey(key: CryptoKey, usages: []): Promise<CryptoKey> }
    return new Uint8Array(await subtle.exportKey('spki', await subtle.getPublicKey(key, [])))
  },
}
