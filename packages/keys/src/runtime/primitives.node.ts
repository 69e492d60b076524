// The operations of primitives.ts, on node:crypto.
import {
  constants,
  createECDH,
  createPrivateKey,
  createPublicKey,
  diffieHellman,
  ECDH,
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
import { curveJwk } from '../encoding/curve-jwk.js'
import type { Jwk, OaepParameters, Sign, SignatureParameters, Verify } from '../model/key-type.js'
import type { Curve, CurveChecks, Pkcs8, Primitives, Rsa, Secret } from './operations.js'
import { primitives as web } from './primitives.js'

const OPENSSL_NAMES: Record<string, string> = { 'P-256': 'prime256v1', 'P-384': 'secp384r1', 'P-521': 'secp521r1' }
const DIGESTS = { 'SHA-1': 'sha1', 'SHA-256': 'sha256', 'SHA-384': 'sha384', 'SHA-512': 'sha512' }

/** From DER, which unlike a JWK's text can be zeroed. */
function importPrivate(pkcs8: Pkcs8): KeyObject {
  const der = pkcs8()
  try {
    return createPrivateKey({ key: der as Buffer, format: 'der', type: 'pkcs8' })
  } finally {
    der.fill(0)
  }
}

function importPublic(jwk: Jwk): KeyObject {
  return createPublicKey({ key: jwk as NodeJwk, format: 'jwk' })
}

function signingKey(name: string, key: KeyObject, parameters: SignatureParameters): KeyObject | SignKeyObjectInput {
  if (name === 'Ed25519') return key
  if (name !== 'RSA') return { key, dsaEncoding: 'ieee-p1363' }
  if (parameters.padding === 'pkcs1') return key
  return { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: parameters.saltLength }
}

function digest(name: string, { hash }: SignatureParameters): string | null {
  return name === 'Ed25519' ? null : DIGESTS[hash]
}

function signer(name: string, pkcs8: Pkcs8): Sign {
  const key = importPrivate(pkcs8)
  return (message, parameters) => sign(digest(name, parameters), message, signingKey(name, key, parameters))
}

function verifier(name: string, jwk: Jwk): Verify {
  const key = importPublic(jwk)
  return (message, signature, parameters) =>
    verify(digest(name, parameters), message, signingKey(name, key, parameters), signature)
}

/** Throws if the secret is out of range. */
function ecdhWith(curve: string, secret: Uint8Array): ECDH {
  const ecdh = createECDH(curve)
  ecdh.setPrivateKey(secret)
  return ecdh
}

function publicKeyOf(name: string, { raw, pkcs8 }: Secret): Uint8Array {
  const curve = OPENSSL_NAMES[name]
  if (curve) return ecdhWith(curve, raw).getPublicKey()
  return Buffer.from(createPublicKey(importPrivate(pkcs8)).export({ format: 'jwk' }).x as string, 'base64url')
}

function nistAgreement(curve: string): Pick<Curve, 'agreement' | 'ephemeral'> {
  return {
    agreement({ raw }) {
      const ecdh = ecdhWith(curve, raw)
      return (share) => ecdh.computeSecret(share)
    },
    ephemeral: (peer) => () => {
      const ecdh = createECDH(curve)
      return { share: ecdh.generateKeys(), shared: ecdh.computeSecret(peer) }
    },
  }
}

// Node's types do not know that one half can be encoded and the other left as a key object.
const generateX25519 = generateKeyPairSync as unknown as (
  type: 'x25519',
  options: { publicKeyEncoding: { format: 'jwk' } },
) => { publicKey: { x: string }; privateKey: KeyObject }

const x25519Agreement: Pick<Curve, 'agreement' | 'ephemeral'> = {
  agreement({ pkcs8 }) {
    const privateKey = importPrivate(pkcs8)
    return (share) => diffieHellman({ privateKey, publicKey: importPublic(curveJwk('X25519', share)) })
  },
  ephemeral(peer) {
    const publicKey = importPublic(curveJwk('X25519', peer))
    return () => {
      // The public half is encoded here, because calling `export` on a generated key can deadlock Node: it holds a
      // lock while it allocates, and the garbage collector may then wait for the same lock.
      const pair = generateX25519('x25519', { publicKeyEncoding: { format: 'jwk' } })
      const share = Buffer.from(pair.publicKey.x, 'base64url')
      return { share, shared: diffieHellman({ privateKey: pair.privateKey, publicKey }) }
    }
  },
}

function nistChecks(curve: string): CurveChecks {
  return {
    uncompress: (point) =>
      new Uint8Array(ECDH.convertKey(point, curve, undefined, undefined, 'uncompressed') as Buffer),
    randomSecret() {
      const ecdh = createECDH(curve)
      ecdh.generateKeys()
      return ecdh.getPrivateKey()
    },
  }
}

function oaepKey(key: KeyObject, { hash, label }: OaepParameters): RsaPrivateKey {
  return { key, padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: DIGESTS[hash], oaepLabel: label }
}

const nodeRsa: Rsa = {
  signer: (pkcs8) => signer('RSA', pkcs8),
  verifier: (jwk) => verifier('RSA', jwk),
  encrypter(jwk) {
    const key = importPublic(jwk)
    return (data, parameters) => publicEncrypt(oaepKey(key, parameters), data)
  },
  decrypter(pkcs8) {
    const key = importPrivate(pkcs8)
    return (data, parameters) => privateDecrypt(oaepKey(key, parameters), data)
  },
}

/** `getCurves` cannot be trusted for this: Deno lists P-521, and lacks it. */
function canCreate(curve: string | undefined): boolean {
  try {
    return curve !== undefined && Boolean(createECDH(curve))
  } catch {
    return false
  }
}

const available: Record<string, boolean> = { X25519: true, Ed25519: true }
const has = (name: string): boolean => (available[name] ??= canCreate(OPENSSL_NAMES[name]))

export const primitives: Primitives = {
  curve(name) {
    if (!has(name)) return undefined
    const curve = OPENSSL_NAMES[name]
    return {
      publicKey: (secret) => publicKeyOf(name, secret),
      signer: ({ pkcs8 }) => signer(name, pkcs8),
      verifier: (publicKey) => verifier(name, curveJwk(name, publicKey)),
      ...(curve ? nistAgreement(curve) : x25519Agreement),
    }
  },

  checks(name) {
    const curve = OPENSSL_NAMES[name]
    return curve && has(name) ? nistChecks(curve) : undefined
  },

  publicKeyNow: (name, secret) => (has(name) ? publicKeyOf(name, secret) : undefined),

  rsa: () => nodeRsa,

  spkiOf(cryptoKey) {
    // A Node that has this method deprecates the call below for such a key (DEP0204).
    if ('getPublicKey' in crypto.subtle) return web.spkiOf(cryptoKey)
    const key = KeyObject.from(cryptoKey)
    return (key.type === 'public' ? key : createPublicKey(key)).export({ type: 'spki', format: 'der' })
  },
}
