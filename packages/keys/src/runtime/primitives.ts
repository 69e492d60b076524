// Public-key operations on WebCrypto. On Node, Bun and Deno, primitives.node.ts takes its place.
import type { Bytes } from '@eraf/core'
import { member } from '../encoding/base64url.js'
import { curveJwk } from '../encoding/curve-jwk.js'
import { unsupported } from '../errors.js'
import type { Decrypt, Jwk, Sign, SignatureParameters, Verify } from '../model/key-type.js'
import { zeroing } from '../zeroing.js'
import type { Curve, Pkcs8, Primitives, Rsa } from './operations.js'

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

function signer(name: string, pkcs8: Pkcs8): Sign {
  const keyFor = perAlgorithm((algorithm) => importPrivate(pkcs8, algorithm, 'sign'))
  return async (message, parameters) => {
    const algorithm = signingAlgorithm(name, parameters)
    return new Uint8Array(await crypto.subtle.sign(algorithm, await keyFor(algorithm), message as Bytes))
  }
}

function verifier(name: string, jwk: Jwk): Verify {
  const keyFor = perAlgorithm((algorithm) => crypto.subtle.importKey('jwk', jwk, algorithm, true, ['verify']))
  return async (message, signature, parameters) => {
    const algorithm = signingAlgorithm(name, parameters)
    return crypto.subtle.verify(algorithm, await keyFor(algorithm), signature as Bytes, message as Bytes)
  }
}

/** WebCrypto has no list of its curves, so this makes one key pair to find out. */
async function webCurve(name: string): Promise<Curve | undefined> {
  const algorithm = curveAlgorithm(name)
  const usage = name === 'Ed25519' ? 'sign' : 'deriveBits'
  const generate = (): Promise<CryptoKeyPair> =>
    crypto.subtle.generateKey(algorithm, false, [usage]) as Promise<CryptoKeyPair>
  if (!crypto.subtle || !(await generate().catch(() => undefined))) return undefined
  return {
    // Only X25519 and Ed25519 ask for this.
    async publicKey({ pkcs8 }) {
      return member((await crypto.subtle.exportKey('jwk', await importPrivate(pkcs8, algorithm, usage, true))).x)
    },
    signer: ({ pkcs8 }) => signer(name, pkcs8),
    verifier: (publicKey) => verifier(name, curveJwk(name, publicKey)),
    agreement: async ({ pkcs8 }) => agreeWith(name, await importPrivate(pkcs8, algorithm, 'deriveBits')),
    async ephemeral(peer) {
      const peerKey = await importShare(name, peer)
      return async () => {
        const pair = await generate()
        const share = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey))
        return { share, shared: await derive(name, pair.privateKey, peerKey) }
      }
    },
  }
}

const webRsa: Rsa = {
  signer: (pkcs8) => signer('RSA', pkcs8),
  verifier: (jwk) => verifier('RSA', jwk),
  encrypter(jwk) {
    const keyFor = perAlgorithm((algorithm) => crypto.subtle.importKey('jwk', jwk, algorithm, true, ['encrypt']))
    return async (data, { hash, label }) => {
      const algorithm = { name: 'RSA-OAEP', label: label as Bytes }
      return new Uint8Array(await crypto.subtle.encrypt(algorithm, await keyFor(oaep(hash)), data as Bytes))
    }
  },
  decrypter(pkcs8) {
    const keyFor = perAlgorithm((algorithm) => importPrivate(pkcs8, algorithm, 'decrypt'))
    return async (data, parameters) => decryptWith(await keyFor(oaep(parameters.hash)))(data, parameters)
  },
}

export const primitives: Primitives = {
  curve: webCurve,

  rsa() {
    if (crypto.subtle) return webRsa
    throw unsupported('RSA needs WebCrypto, which is missing here.', 'Serve the page over HTTPS.')
  },

  async spkiOf(key) {
    // Only the newest runtimes have this method.
    const subtle = crypto.subtle as SubtleCrypto & { getPublicKey(key: CryptoKey, usages: []): Promise<CryptoKey> }
    return new Uint8Array(await subtle.exportKey('spki', await subtle.getPublicKey(key, [])))
  },
}
