// The key type of a short Weierstrass curve: ECDSA, ECDH, and the file forms of RFC 5915 and RFC 7518.
import type { MaybePromise } from '@eraf/core'
import { concat } from '@eraf/core/utils'
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { primitives } from '#primitives'
import { bits, count, expect, readSequence } from '../der/read.js'
import {
  bitString,
  element,
  integer,
  OCTET_STRING,
  privateKeyInfo,
  sequence,
  withoutLeadingZeros,
} from '../der/write.js'
import { member, optionalMember, toBase64Url } from '../encoding/base64url.js'
import { damagedKey } from '../errors.js'
import { BUILT_IN, type BuiltInName } from '../model/built-in.js'
import type { Agree, KeyType, Sign, Verify } from '../model/key-type.js'
import { nativeOr, preferNative } from '../runtime/fallback.js'
import { decapsulator, encapsulator, ephemeralFrom } from '../sealing/dhkem.js'
import { curveJwk } from './curve-jwk.js'

const HASHES = { 'SHA-256': sha256, 'SHA-384': sha384, 'SHA-512': sha512 }
const PUBLIC_KEY_TAG = 0xa1

export function weierstrassType(name: BuiltInName, curve: ECDSA): KeyType {
  const facts = BUILT_IN[name]
  const { id, jose: crv } = facts
  const width = curve.Point.Fn.BYTES
  // WebCrypto lacks secp256k1, and OpenSSL would write the high `s` that most of its verifiers refuse.
  const hasNative = name !== 'secp256k1'
  const choose: typeof preferNative = (prepare, portable) =>
    preferNative(hasNative ? prepare : () => portable, portable)

  /** Some writers drop a number's leading zeros, and some add one. */
  function fixedWidth(digits: Uint8Array): Uint8Array {
    const significant = withoutLeadingZeros(digits)
    if (significant.length > width) throw damagedKey()
    return digits.length === width ? digits : concat([new Uint8Array(width - significant.length), significant])
  }

  function sharedX(secret: Uint8Array, share: Uint8Array): Uint8Array {
    const point = curve.getSharedSecret(secret, share, true)
    const x = point.slice(1)
    point.fill(0)
    return x
  }

  function publicKeyOf(secret: Uint8Array): MaybePromise<Uint8Array> {
    const portable = (): Uint8Array => curve.getPublicKey(secret, false)
    const pkcs8 = (): Uint8Array => privateKeyInfo(facts.algorithm, sequence(integer(1), element(OCTET_STRING, secret)))
    return hasNative ? nativeOr(() => primitives.publicKey(crv, pkcs8), portable) : portable()
  }

  return {
    ...facts,
    name,
    derSignatures: {
      encode: (raw) => curve.Signature.fromBytes(raw, 'compact').toBytes('der'),
      decode: (der) => curve.Signature.fromBytes(der, 'der').toBytes('compact'),
    },
    recoverPublicKeys(message, signature, hash) {
      const parsed = curve.Signature.fromBytes(signature, 'compact')
      return [0, 1].map((bit) => parsed.addRecoveryBit(bit).recoverPublicKey(HASHES[hash](message)).toBytes(false))
    },
    generate: () => curve.utils.randomSecretKey(),

    importPublic(encoded) {
      const point = curve.Point.fromBytes(encoded)
      const raw = point.toBytes(false)
      const portable: Verify = (message, signature, { hash }) =>
        curve.verify(signature, HASHES[hash](message), raw, { prehash: false, lowS: false })
      const verify = choose(() => primitives.verifier(crv, curveJwk(crv, raw)), portable)
      const ephemeral = ephemeralFrom(
        () => curve.utils.randomSecretKey(),
        (secret) => ({ share: curve.getPublicKey(secret, false), shared: sharedX(secret, raw) }),
      )
      return {
        raw,
        compressed: () => point.toBytes(true),
        jwk: () => curveJwk(crv, raw),
        encapsulate: encapsulator(
          id,
          raw,
          choose(() => primitives.ephemeral(crv, raw), ephemeral),
        ),
        verify(message, signature, parameters) {
          // Deno calls every signature bad whose hash is under half the curve's width, as SHA-256 is for P-521.
          const check = 2 * HASHES[parameters.hash].outputLen < width ? portable : verify
          return signature.length === 2 * width && check(message, signature, parameters)
        },
      }
    },

    async importPrivate(secret) {
      if (secret.length !== width || !curve.utils.isValidSecretKey(secret)) throw new RangeError()
      const publicKey = await publicKeyOf(secret)
      const sec1 = (): Uint8Array =>
        sequence(integer(1), element(OCTET_STRING, secret), element(PUBLIC_KEY_TAG, bitString(publicKey)))
      const pkcs8 = (): Uint8Array => privateKeyInfo(facts.algorithm, sec1())
      const portableSign: Sign = (message, { hash }) => curve.sign(HASHES[hash](message), secret, { prehash: false })
      const portableAgree: Agree = (share) => sharedX(secret, share)
      const agree = choose(() => primitives.agreement(crv, secret, pkcs8), portableAgree)
      return {
        publicKey,
        agree,
        decapsulate: decapsulator(id, publicKey, agree),
        sign: choose(() => primitives.signer(crv, pkcs8), portableSign),
        pkcs8: sec1,
        jwk: () => ({ d: toBase64Url(secret) }),
      }
    },

    readPkcs8(content) {
      const [version, secret, ...rest] = readSequence(content)
      if (count(version) !== 1) throw damagedKey()
      const stated = rest.find(({ tag }) => tag === PUBLIC_KEY_TAG)
      return { secret: fixedWidth(expect(secret, OCTET_STRING).content), publicKey: stated && bits(stated.children[0]) }
    },

    readJwk(jwk) {
      if (jwk.kty !== 'EC' || jwk.crv !== crv) return undefined
      const secret = optionalMember(jwk.d)
      return {
        publicKey: concat([Uint8Array.of(4), fixedWidth(member(jwk.x)), fixedWidth(member(jwk.y))]),
        secret: secret && fixedWidth(secret),
      }
    },
  }
}
