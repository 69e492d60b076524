// Public-key operations on WebCrypto. On Node, Bun and Deno, primitives.node.ts takes its place.
import type { Bytes } from '@eraf/core'
import { zeroing } from '../buffers.js'
import { member } from '../encoding/jwk.js'
import { unsupported } from '../errors.js'
import type { OaepParameters, SignatureParameters } from '../model/key-type.js'
import { once } from '../once.js'
import type { Primitives } from './backend.js'

/** Only RSA gets here without WebCrypto, since the curves then run in JavaScript. */
export function subtle(): SubtleCrypto {
  if (crypto.subtle) return crypto.subtle
  throw unsupported('RSA needs WebCrypto, which is missing here.', 'Serve the page over HTTPS.')
}

export function signingAlgorithm(name: string, { hash, padding, saltLength }: SignatureParameters): Algorithm {
  if (name === 'Ed25519') return { name }
  if (name !== 'RSA') return { name: 'ECDSA', namedCurve: name, hash } as Algorithm
  return { name: padding === 'pss' ? 'RSA-PSS' : 'RSASSA-PKCS1-v1_5', hash, saltLength } as Algorithm
}

export const oaepAlgorithm = (parameters: OaepParameters): Algorithm => ({ name: 'RSA-OAEP', ...parameters })

function curveAlgorithm(name: string): Algorithm {
  return name.endsWith('25519') ? { name } : ({ name: 'ECDH', namedCurve: name } as Algorithm)
}

const curveUsage = (name: string): KeyUsage => (name === 'Ed25519' ? 'sign' : 'deriveBits')

function generatePair(name: string): Promise<CryptoKeyPair> {
  return subtle().generateKey(curveAlgorithm(name), false, [curveUsage(name)]) as Promise<CryptoKeyPair>
}

export function importShare(name: string, share: Uint8Array): Promise<CryptoKey> {
  return subtle().importKey('raw', share as Bytes, curveAlgorithm(name), true, [])
}

export async function derive(name: string, privateKey: CryptoKey, peer: CryptoKey): Promise<Bytes> {
  const length = name === 'X25519' ? 256 : Math.ceil(Number(name.slice(2)) / 8) * 8
  return new Uint8Array(await subtle().deriveBits({ name: peer.algorithm.name, public: peer }, privateKey, length))
}

type Import = (algorithm: Algorithm, usage: KeyUsage) => Promise<CryptoKey>

/** WebCrypto binds a key to one algorithm and hash, so a key is imported once for each that it is used with. */
function oncePerAlgorithm(load: Import): Import {
  const keys: Record<string, Promise<CryptoKey>> = {}
  return (algorithm, usage) => (keys[`${algorithm.name} ${(algorithm as EcdsaParams).hash}`] ??= load(algorithm, usage))
}

export const primitives: Primitives = {
  // WebCrypto has no list of its curves, so this makes one key pair to find out.
  hasCurve: (name) => Boolean(crypto.subtle) && generatePair(name).then(Boolean, () => false),

  importPublic({ name, raw, jwk }) {
    const key = oncePerAlgorithm((algorithm, usage) => subtle().importKey('jwk', jwk(), algorithm, true, [usage]))
    const peer = once(() => importShare(name, raw))
    return {
      async verify(message, signature, parameters) {
        const algorithm = signingAlgorithm(name, parameters)
        return subtle().verify(algorithm, await key(algorithm, 'verify'), signature as Bytes, message as Bytes)
      },
      async encrypt(data, parameters) {
        const algorithm = oaepAlgorithm(parameters)
        return new Uint8Array(await subtle().encrypt(algorithm, await key(algorithm, 'encrypt'), data as Bytes))
      },
      async exchange() {
        const { publicKey, privateKey } = await generatePair(name)
        const share = new Uint8Array(await subtle().exportKey('raw', publicKey))
        return { share, shared: await derive(name, privateKey, await peer()) }
      },
    }
  },

  importPrivate({ name, pkcs8 }) {
    const load = (algorithm: Algorithm, usage: KeyUsage, extractable = false): Promise<CryptoKey> =>
      zeroing(pkcs8(), (der) => subtle().importKey('pkcs8', der as Bytes, algorithm, extractable, [usage]))
    const key = oncePerAlgorithm(load)
    return {
      async publicKey() {
        const exportable = await load(curveAlgorithm(name), curveUsage(name), true)
        return member((await subtle().exportKey('jwk', exportable)).x)
      },
      async sign(message, parameters) {
        const algorithm = signingAlgorithm(name, parameters)
        return new Uint8Array(await subtle().sign(algorithm, await key(algorithm, 'sign'), message as Bytes))
      },
      async decrypt(data, parameters) {
        const algorithm = oaepAlgorithm(parameters)
        return new Uint8Array(await subtle().decrypt(algorithm, await key(algorithm, 'decrypt'), data as Bytes))
      },
      agree: async (share) =>
        derive(name, await key(curveAlgorithm(name), 'deriveBits'), await importShare(name, share)),
    }
  },

  async spkiOf(key) {
    // Only the newest runtimes have this method.
    const newest = subtle() as SubtleCrypto & { getPublicKey(key: CryptoKey, usages: []): Promise<CryptoKey> }
    return new Uint8Array(await newest.exportKey('spki', await newest.getPublicKey(key, [])))
  },
}
