// The native twin of primitives.ts.
import {
  constants,
  createECDH,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  type ECDH,
  generateKeyPairSync,
  KeyObject,
  type JsonWebKey as NodeJwk,
  privateDecrypt,
  publicEncrypt,
  type RsaPrivateKey,
  type SignKeyObjectInput,
  sign,
  verify,
} from 'node:crypto'
import type { Jwk, OaepParameters, SignatureParameters } from '../model/key-type.js'
import type { Pkcs8, Primitives } from './primitives.js'

const OPENSSL_NAMES: Record<string, string> = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' }
const DIGESTS = { 'SHA-1': 'sha1', 'SHA-256': 'sha256', 'SHA-384': 'sha384', 'SHA-512': 'sha512' }

// An entry lives as long as its key's operations, which `wipe` lets go of.
const imported = new WeakMap<Pkcs8, KeyObject>()

/** DER is the slowest form to import, but unlike a JWK's text it can be zeroed. It is paid once for each key. */
function importPrivate(pkcs8: Pkcs8): KeyObject {
  const known = imported.get(pkcs8)
  if (known) return known
  const der = pkcs8()
  try {
    const key = createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs8' })
    imported.set(pkcs8, key)
    return key
  } finally {
    der.fill(0)
  }
}

/** Node's `ECDH` takes a raw secret and a raw point, which saves importing either. */
const newEcdh = (curve: string): ECDH => createECDH(OPENSSL_NAMES[curve] as string)

/** Setting up a curve costs more than a multiplication on it, so each is kept: weakly, as no snapshot can hold one. */
const curves: Record<string, WeakRef<ECDH>> = {}

function pointOf(curve: string, secret: Uint8Array): Uint8Array {
  let ecdh = curves[curve]?.deref()
  if (!ecdh) {
    ecdh = newEcdh(curve)
    curves[curve] = new WeakRef(ecdh)
  }
  try {
    ecdh.setPrivateKey(secret)
    return new Uint8Array(ecdh.getPublicKey())
  } finally {
    // OpenSSL zeroes the secret that this one replaces.
    ecdh.setPrivateKey(new Uint8Array(secret.length).fill(1, -1))
  }
}

function importPublic(jwk: Jwk): KeyObject {
  return createPublicKey({ key: jwk as NodeJwk, format: 'jwk' })
}

function importShare(share: Uint8Array): KeyObject {
  return importPublic({ kty: 'OKP', crv: 'X25519', x: Buffer.from(share).toString('base64url') })
}

function signingKey(name: string, key: KeyObject, parameters: SignatureParameters): KeyObject | SignKeyObjectInput {
  if (name === 'Ed25519') return key
  if (name !== 'RSA') return { key, dsaEncoding: 'ieee-p1363' }
  if (parameters.padding === 'pkcs1') return key
  return { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: parameters.saltLength }
}

function oaepKey(key: KeyObject, { hash, label }: OaepParameters): RsaPrivateKey {
  return { key, padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: DIGESTS[hash], oaepLabel: label }
}

function digest(name: string, { hash }: SignatureParameters): string | null {
  return name === 'Ed25519' ? null : DIGESTS[hash]
}

// Node's types do not know that one half can be encoded and the other left as a key object.
const generateX25519 = generateKeyPairSync as unknown as (
  type: 'x25519',
  options: { publicKeyEncoding: { format: 'jwk' } },
) => { publicKey: { x: string }; privateKey: KeyObject }

export const primitives: Primitives = {
  publicKey(curve, secret, pkcs8) {
    if (curve in OPENSSL_NAMES) return pointOf(curve, secret)
    return Buffer.from(createPublicKey(importPrivate(pkcs8)).export({ format: 'jwk' }).x as string, 'base64url')
  },

  signer(name, pkcs8) {
    const key = importPrivate(pkcs8)
    return (message, parameters) => sign(digest(name, parameters), message, signingKey(name, key, parameters))
  },

  verifier(name, jwk) {
    const key = importPublic(jwk)
    return (message, signature, parameters) =>
      verify(digest(name, parameters), message, signingKey(name, key, parameters), signature)
  },

  agreement(curve, secret, pkcs8) {
    if (curve === 'X25519') {
      const privateKey = importPrivate(pkcs8)
      return (share) => diffieHellman({ privateKey, publicKey: importShare(share) })
    }
    const ecdh = newEcdh(curve)
    ecdh.setPrivateKey(secret)
    return (share) => ecdh.computeSecret(share)
  },

  ephemeral(curve, peer) {
    if (curve !== 'X25519') {
      return () => {
        const ecdh = newEcdh(curve)
        return { share: ecdh.generateKeys(), shared: ecdh.computeSecret(peer) }
      }
    }
    const publicKey = importShare(peer)
    return () => {
      // Never call `export` on a generated key: it holds a lock while it allocates, and if that collects the job
      // that made the key, the job's destructor waits for the lock for ever. Here the job is still alive.
      const pair = generateX25519('x25519', { publicKeyEncoding: { format: 'jwk' } })
      const share = Buffer.from(pair.publicKey.x, 'base64url')
      return { share, shared: diffieHellman({ privateKey: pair.privateKey, publicKey }) }
    }
  },

  encrypter(jwk) {
    const key = importPublic(jwk)
    return (data, parameters) => publicEncrypt(oaepKey(key, parameters), data)
  },

  decrypter(pkcs8) {
    const key = importPrivate(pkcs8)
    return (data, parameters) => privateDecrypt(oaepKey(key, parameters), data)
  },

  spkiOf(cryptoKey) {
    // A Node that has this method deprecates the call below for such a key (DEP0204), so the caller falls back to it.
    if ('getPublicKey' in crypto.subtle) throw new RangeError()
    const key = KeyObject.from(cryptoKey)
    return (key.type === 'public' ? key : createPublicKey(key)).export({ type: 'spki', format: 'der' })
  },
}
