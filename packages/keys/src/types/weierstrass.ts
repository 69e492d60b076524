// The key type of a short Weierstrass curve: ECDSA, ECDH, and the file forms of RFC 5915 and RFC 7518.
import type { MaybePromise } from '@eraf/core'
import { concat, randomBytes } from '@eraf/core/utils'
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { primitives } from '#primitives'
import { element, integer, OCTET_STRING, privateKeyInfo, sequence } from '../der/write.js'
import { member, optionalMember, toBase64Url } from '../encoding/base64url.js'
import { BUILT_IN, type BuiltInName } from '../model/built-in.js'
import type { Agree, HashName, KeyType, Sign, Verify } from '../model/key-type.js'
import { nativeOr, preferNative } from '../runtime/fallback.js'
import { decapsulator, encapsulator, ephemeralFrom } from '../sealing/dhkem.js'
import { curveJwk } from './curve-jwk.js'
import { derSignatures, readSec1, writeSec1 } from './ec-forms.js'
import { fixedWidth } from './fixed-width.js'

const DIGEST_LENGTHS = { 'SHA-256': 32, 'SHA-384': 48, 'SHA-512': 64 }

function digestOf(message: Uint8Array, hash: HashName): Uint8Array {
  return { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }[hash](message)
}

/** A curve with the cofactor 1. */
export interface Curve {
  numbers: { p: bigint; n: bigint; a: bigint; b: bigint }
  /** The curve in JavaScript, for what the runtime cannot do. */
  arithmetic(): ECDSA
}

export function weierstrassType(name: BuiltInName, { numbers, arithmetic: curve }: Curve): KeyType {
  const facts = BUILT_IN[name]
  const { id, jose: crv } = facts
  const { p, n, a, b } = numbers
  const orderBits = n.toString(2).length
  const width = Math.ceil(orderBits / 8)
  // WebCrypto lacks secp256k1, and OpenSSL would write the high `s` that most of its verifiers refuse.
  const hasNative = name !== 'secp256k1'
  const choose: typeof preferNative = (prepare, portable) =>
    preferNative(hasNative ? prepare : () => portable, portable)

  function sharedX(secret: Uint8Array, share: Uint8Array): Uint8Array {
    const point = curve().getSharedSecret(secret, share, true)
    const x = point.slice(1)
    point.fill(0)
    return x
  }

  function isSecret(secret: Uint8Array): boolean {
    const d = secret.length === width ? bytesToNumberBE(secret) : 0n
    return d > 0n && d < n
  }

  /** By rejection, which has no bias (FIPS 186-5, appendix A.2.2). */
  function randomSecret(): Uint8Array {
    const secret = randomBytes(width)
    secret[0] = (secret[0] as number) >> (8 * width - orderBits)
    return isSecret(secret) ? secret : randomSecret()
  }

  /** The uncompressed form of a point, if it is on the curve. */
  function checkedPoint(encoded: Uint8Array): Uint8Array {
    if (encoded[0] !== 4 || encoded.length !== 1 + 2 * width) return curve().Point.fromBytes(encoded).toBytes(false)
    const [x, y] = [bytesToNumberBE(encoded.subarray(1, -width)), bytesToNumberBE(encoded.subarray(-width))]
    if (x >= p || y >= p || (y * y - (x * x + a) * x - b) % p !== 0n) throw new RangeError()
    return encoded
  }

  function publicKeyOf(secret: Uint8Array): MaybePromise<Uint8Array> {
    const portable = (): Uint8Array => curve().getPublicKey(secret, false)
    const pkcs8 = (): Uint8Array => privateKeyInfo(facts.algorithm, sequence(integer(1), element(OCTET_STRING, secret)))
    return hasNative ? nativeOr(() => primitives.publicKey(crv, secret, pkcs8), portable) : portable()
  }

  return {
    ...facts,
    name,
    derSignatures: derSignatures(width),
    toLowS(raw) {
      const s = bytesToNumberBE(raw.subarray(width))
      return s > n / 2n && s < n ? concat([raw.subarray(0, width), numberToBytesBE(n - s, width)]) : raw
    },
    hashes: ['SHA-256', 'SHA-384', 'SHA-512', 'SHA3-256', 'SHA3-384', 'SHA3-512', 'Keccak-256'],
    recoverPublicKeys(message, signature, hash) {
      const parsed = curve().Signature.fromBytes(signature, 'compact')
      return [0, 1].map((bit) => parsed.addRecoveryBit(bit).recoverPublicKey(digestOf(message, hash)).toBytes(false))
    },
    generate: randomSecret,

    importPublic(encoded) {
      const raw = checkedPoint(encoded)
      const verifyDigest: Verify = (digest, signature) =>
        signature.length === 2 * width && curve().verify(signature, digest, raw, { prehash: false, lowS: false })
      const portable: Verify = (message, signature, parameters) =>
        verifyDigest(digestOf(message, parameters.hash), signature, parameters)
      const verify = choose(() => primitives.verifier(crv, curveJwk(crv, raw)), portable)
      const ephemeral = ephemeralFrom(randomSecret, (secret) => ({
        share: curve().getPublicKey(secret, false),
        shared: sharedX(secret, raw),
      }))
      return {
        raw,
        compressed: () => concat([Uint8Array.of(2 + ((raw.at(-1) as number) & 1)), raw.subarray(1, -width)]),
        jwk: () => curveJwk(crv, raw),
        encapsulate: encapsulator(
          id,
          raw,
          choose(() => primitives.ephemeral(crv, raw), ephemeral),
        ),
        verifyDigest,
        verify(message, signature, parameters) {
          // Deno calls every signature bad whose hash is under half the curve's width, as SHA-256 is for P-521.
          const check = 2 * DIGEST_LENGTHS[parameters.hash] < width ? portable : verify
          return signature.length === 2 * width && check(message, signature, parameters)
        },
      }
    },

    async importPrivate(secret) {
      if (!isSecret(secret)) throw new RangeError()
      const publicKey = await publicKeyOf(secret)
      const sec1 = (): Uint8Array => writeSec1(secret, publicKey)
      const pkcs8 = (): Uint8Array => privateKeyInfo(facts.algorithm, sec1())
      const signDigest: Sign = (digest, { lowS = true }) => curve().sign(digest, secret, { prehash: false, lowS })
      const portableSign: Sign = (message, parameters) => signDigest(digestOf(message, parameters.hash), parameters)
      const portableAgree: Agree = (share) => sharedX(secret, share)
      const agree = choose(() => primitives.agreement(crv, secret, pkcs8), portableAgree)
      return {
        publicKey,
        agree,
        decapsulate: decapsulator(id, publicKey, agree),
        sign: choose(() => primitives.signer(crv, pkcs8), portableSign),
        signDigest,
        pkcs8: sec1,
        jwk: () => ({ d: toBase64Url(secret) }),
      }
    },

    readPkcs8: (content) => readSec1(content, width),

    readJwk(jwk) {
      if (jwk.kty !== 'EC' || jwk.crv !== crv) return undefined
      const secret = optionalMember(jwk.d)
      return {
        publicKey: concat([Uint8Array.of(4), fixedWidth(member(jwk.x), width), fixedWidth(member(jwk.y), width)]),
        secret: secret && fixedWidth(secret, width),
      }
    },
  }
}
