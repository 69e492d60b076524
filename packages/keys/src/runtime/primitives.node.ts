// The operations of primitives.ts, on node:crypto.
import * as node from 'node:crypto'
import { zeroingNow } from '../buffers.js'
import { curveJwk, member } from '../encoding/jwk.js'
import type { Jwk, OaepParameters, SignatureParameters } from '../model/key-type.js'
import { once } from '../once.js'
import type { Exchange, Primitives } from './backend.js'
import { primitives as web } from './primitives.js'

const NIST_CURVES: Record<string, string> = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' }
const DIGESTS = { 'SHA-1': 'sha1', 'SHA-256': 'sha256', 'SHA-384': 'sha384', 'SHA-512': 'sha512' }
const { RSA_NO_PADDING, RSA_PKCS1_OAEP_PADDING, RSA_PKCS1_PSS_PADDING } = node.constants

const available: Record<string, boolean> = { X25519: true, Ed25519: true }
const hasCurve = (name: string): boolean => (available[name] ??= canCreate(name))

/** `getCurves` cannot be trusted for this: Deno lists P-521, and lacks it. */
function canCreate(name: string): boolean {
  try {
    return name in NIST_CURVES && Boolean(ecdh(name))
  } catch {
    return false
  }
}

/** Throws if the secret is out of range. */
function ecdh(name: string, secret?: Uint8Array): node.ECDH {
  const curve = node.createECDH(NIST_CURVES[name] as string)
  if (secret) curve.setPrivateKey(secret)
  return curve
}

function fromJwk(jwk: Jwk): node.KeyObject {
  return node.createPublicKey({ key: jwk as node.JsonWebKey, format: 'jwk' })
}

/** Private keys go in as DER, which unlike a JWK's text can be zeroed. */
function fromDer(der: Uint8Array, type: 'pkcs8' | 'pkcs1'): node.KeyObject {
  return node.createPrivateKey({ key: der as Buffer, format: 'der', type })
}

function digestOf(name: string, { hash }: SignatureParameters): string | null {
  return name === 'Ed25519' ? null : DIGESTS[hash]
}

function signingKey(
  name: string,
  key: node.KeyObject,
  { padding, saltLength }: SignatureParameters,
): node.KeyObject | node.SignKeyObjectInput {
  if (name in NIST_CURVES) return { key, dsaEncoding: 'ieee-p1363' }
  return name === 'RSA' && padding === 'pss' ? { key, padding: RSA_PKCS1_PSS_PADDING, saltLength } : key
}

function oaepKey(key: node.KeyObject, { hash, label }: OaepParameters): node.RsaPrivateKey {
  return { key, padding: RSA_PKCS1_OAEP_PADDING, oaepHash: DIGESTS[hash], oaepLabel: label }
}

function nistExchange(name: string, peer: Uint8Array): Exchange {
  const ephemeral = ecdh(name)
  return { share: ephemeral.generateKeys(), shared: ephemeral.computeSecret(peer) }
}

// Node's types do not know that one half can be encoded and the other left as a key object.
const generateX25519 = node.generateKeyPairSync as unknown as (
  type: 'x25519',
  options: { publicKeyEncoding: { format: 'jwk' } },
) => { publicKey: Jwk; privateKey: node.KeyObject }

function x25519Exchange(peer: node.KeyObject): Exchange {
  // The public half is encoded here, because calling `export` on a generated key can deadlock Node: it holds a lock
  // while it allocates, and the garbage collector may then wait for the same lock.
  const { publicKey, privateKey } = generateX25519('x25519', { publicKeyEncoding: { format: 'jwk' } })
  return { share: member(publicKey.x), shared: node.diffieHellman({ privateKey, publicKey: peer }) }
}

export const primitives: Primitives = {
  hasCurve,

  importPublic({ name, raw, jwk }) {
    const key = once(() => fromJwk(jwk()))
    return {
      verify: (message, signature, parameters) =>
        node.verify(digestOf(name, parameters), message, signingKey(name, key(), parameters), signature),
      encrypt: (data, parameters) => node.publicEncrypt(oaepKey(key(), parameters), data),
      exchange: () => (name in NIST_CURVES ? nistExchange(name, raw) : x25519Exchange(key())),
    }
  },

  importPrivate({ name, raw, pkcs8 }) {
    const key = once(() => zeroingNow(pkcs8(), (der) => fromDer(der, 'pkcs8')))
    const nistKey = once(() => ecdh(name, raw))
    return {
      publicKey: () => member(node.createPublicKey(key()).export({ format: 'jwk' }).x),
      sign: (message, parameters) =>
        node.sign(digestOf(name, parameters), message, signingKey(name, key(), parameters)),
      decrypt: (data, parameters) => node.privateDecrypt(oaepKey(key(), parameters), data),
      agree(share) {
        if (name in NIST_CURVES) return nistKey().computeSecret(share)
        return node.diffieHellman({ privateKey: key(), publicKey: fromJwk(curveJwk(name, share)) })
      },
    }
  },

  spkiOf(cryptoKey) {
    // A Node that has this method deprecates the call below for such a key (DEP0204).
    if ('getPublicKey' in crypto.subtle) return web.spkiOf(cryptoKey)
    const key = node.KeyObject.from(cryptoKey)
    return (key.type === 'public' ? key : node.createPublicKey(key)).export({ type: 'spki', format: 'der' })
  },

  publicKeyNow: (key) => primitives.importPrivate(key).publicKey() as Uint8Array,

  curveMath(name) {
    if (!hasCurve(name)) return undefined
    const curve = NIST_CURVES[name] as string
    return {
      publicPoint: (scalar) => ecdh(name, scalar).getPublicKey(),
      uncompress: (point) =>
        new Uint8Array(node.ECDH.convertKey(point, curve, undefined, undefined, 'uncompressed') as Buffer),
      randomScalar() {
        const pair = ecdh(name)
        pair.generateKeys()
        return pair.getPrivateKey()
      },
    }
  },

  rawRsa: (block, key) => node.privateDecrypt({ key: fromDer(key, 'pkcs1'), padding: RSA_NO_PADDING }, block),
}
