// The key type of a short Weierstrass curve: ECDSA, ECDH, and the file forms of RFC 5915 and RFC 7518.
import { concat } from '@eraf/core/utils'
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { primitives } from '#primitives'
import { integer, octets, privateKeyInfo, sequence } from '../der/index.js'
import { member, optionalMember, toBase64Url } from '../encoding/base64url.js'
import { curveJwk } from '../encoding/curve-jwk.js'
import { BUILT_IN, type BuiltInName } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { lazily, once } from '../runtime/lazy.js'
import type { Secret } from '../runtime/operations.js'
import { decapsulator, encapsulator } from '../sealing/dhkem.js'
import { hashLength } from '../signing/message-options.js'
import { derSignatures, readSec1, writeSec1 } from './ec-forms.js'
import { fixedWidth } from './fixed-width.js'

/** The first bytes of a compressed and an uncompressed point. OpenSSL also takes hybrid ones and infinity. */
const POINT_FORMS = [2, 3, 4]

/** `width` is a scalar's length in bytes. `load` is called only when the runtime cannot do what is asked. */
export function weierstrassType(name: BuiltInName, width: number, load: () => Promise<ECDSA>): KeyType {
  const facts = BUILT_IN[name]
  const { id, jose: crv } = facts
  const portable = once(async () => (await import('../portable/weierstrass.js')).portableCurve(await load()))
  const curve = once(async () => (await primitives.curve(crv)) ?? portable())
  const checks = once(async () => primitives.checks?.(crv) ?? portable())

  function secretOf(raw: Uint8Array, sec1 = (): Uint8Array => sequence(integer(1), octets(raw))): Secret {
    return { raw, pkcs8: () => privateKeyInfo(facts.algorithm, sec1()) }
  }

  return {
    ...facts,
    name,
    hashes: ['SHA-256', 'SHA-384', 'SHA-512', 'SHA3-256', 'SHA3-384', 'SHA3-512', 'Keccak-256'],
    derSignatures: derSignatures(width),
    toLowS: async (signature) => (await portable()).toLowS(signature),
    recoverPublicKeys: async (...args) => (await portable()).recoverPublicKeys(...args),
    generate: async () => fixedWidth((await checks()).randomSecret(), width),
    publicKeyNow: (raw) => primitives.publicKeyNow?.(crv, secretOf(raw)),

    async importPublic(encoded) {
      if (!POINT_FORMS.includes(encoded[0] as number)) throw new RangeError('This is no point.')
      const raw = (await checks()).uncompress(encoded)
      const verify = lazily(async () => (await curve()).verifier(raw))
      const verifyPortably = lazily(async () => (await portable()).verifier(raw))
      const verifyDigest = lazily(async () => (await portable()).digestVerifier(raw))
      const ephemeral = lazily(async () => (await curve()).ephemeral(raw))
      return {
        raw,
        compressed: () => concat([Uint8Array.of(2 + ((raw.at(-1) as number) & 1)), raw.subarray(1, -width)]),
        jwk: () => curveJwk(crv, raw),
        encapsulate: encapsulator(id, raw, ephemeral),
        verifyDigest: (digest, signature, parameters) =>
          signature.length === 2 * width && verifyDigest(digest, signature, parameters),
        verify(message, signature, parameters) {
          // Deno calls every signature bad whose hash is under half the curve's width, as SHA-256 is for P-521.
          const check = 2 * hashLength(parameters.hash) < width ? verifyPortably : verify
          return signature.length === 2 * width && check(message, signature, parameters)
        },
      }
    },

    async importPrivate(raw) {
      if (raw.length !== width) throw new RangeError('The scalar has the wrong length.')
      const { checkSecret } = await checks()
      checkSecret?.(raw)
      // Firefox takes no private key without its public half, so on WebCrypto that is worked out in JavaScript.
      const publicKey = await (await (primitives.checks ? curve() : portable())).publicKey(secretOf(raw))
      const sec1 = (): Uint8Array => writeSec1(raw, publicKey)
      const secret = secretOf(raw, sec1)
      const agree = lazily(async () => (await curve()).agreement(secret))
      return {
        publicKey,
        agree,
        decapsulate: decapsulator(id, publicKey, agree),
        sign: lazily(async () => (await curve()).signer(secret)),
        signDigest: lazily(async () => (await portable()).digestSigner(raw)),
        pkcs8: sec1,
        jwk: () => ({ d: toBase64Url(raw) }),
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
