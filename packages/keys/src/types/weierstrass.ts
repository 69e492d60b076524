// The key type of a short Weierstrass curve: ECDSA, ECDH, and the file forms of RFC 5915 and RFC 7518.
import { concat } from '@eraf/core/utils'
import type { ECDSA } from '@noble/curves/abstract/weierstrass.js'
import { primitives } from '#primitives'
import { zeroingNow } from '../buffers.js'
import { fixedWidth, privateKeyInfo } from '../der/index.js'
import { curveJwk, member, optionalMember, toBase64Url } from '../encoding/jwk.js'
import { cannotLoad } from '../errors.js'
import { BUILT_IN, type BuiltInName } from '../model/built-in.js'
import type { KeyType } from '../model/key-type.js'
import { once } from '../once.js'
import type { Backend, CurveMath } from '../runtime/backend.js'
import { decapsulate, encapsulate, orNull } from '../sealing/dhkem.js'
import { hashLength } from '../signing/scheme.js'
import { derSignatures, readSec1, writeSec1 } from './ec-forms.js'

/** The first bytes of a compressed and an uncompressed point. OpenSSL would also accept hybrid ones and infinity. */
const POINT_FORMS = [2, 3, 4]

/** `width` is a scalar's length in bytes. `load` is called only when the runtime cannot do what is asked. */
export function weierstrassType(name: BuiltInName, width: number, load: () => Promise<ECDSA>): KeyType {
  const { id, algorithm, jose: curve } = BUILT_IN[name]
  const portable = once(async () => {
    const [{ PortableCurve }, ecdsa] = await Promise.all([import('../portable/weierstrass.js'), load()]).catch(
      cannotLoad,
    )
    return new PortableCurve(ecdsa)
  })
  const math = once(async (): Promise<CurveMath> => primitives.curveMath?.(curve) ?? portable())
  const backend = once(async (): Promise<Backend> => ((await primitives.hasCurve(curve)) ? primitives : portable()))

  return {
    ...BUILT_IN[name],
    name,
    hashes: ['SHA-256', 'SHA-384', 'SHA-512', 'SHA3-256', 'SHA3-384', 'SHA3-512', 'Keccak-256'],
    derSignatures: derSignatures(width),
    toLowS: async (signature) => (await portable()).toLowS(signature),
    recoverPublicKeys: async (...args) => (await portable()).recoverPublicKeys(...args),
    generate: async () =>
      zeroingNow((await math()).randomScalar(), (scalar) => concat([new Uint8Array(width - scalar.length), scalar])),
    publicKeyNow: (raw) => primitives.curveMath?.(curve)?.publicPoint(raw),

    async importPublic(encoded) {
      if (!POINT_FORMS.includes(encoded[0] as number)) throw new RangeError('The point is not valid.')
      const raw = (await math()).uncompress(encoded)
      const forms = { name: curve, raw, jwk: () => curveJwk(curve, raw) }
      const handle = (await backend()).importPublic(forms)
      return {
        raw,
        jwk: forms.jwk,
        compressed: () => concat([Uint8Array.of(2 + ((raw.at(-1) as number) & 1)), raw.subarray(1, -width)]),
        encapsulate: () => encapsulate(id, raw, handle.exchange),
        verifyDigest: async (digest, signature, parameters) =>
          signature.length === 2 * width &&
          (await portable()).importPublic(forms).verifyDigest(digest, signature, parameters),
        async verify(message, signature, parameters) {
          // Deno rejects every signature whose hash is under half the curve's width, as SHA-256 is for P-521.
          const { verify } = 2 * hashLength(parameters.hash) < width ? (await portable()).importPublic(forms) : handle
          return signature.length === 2 * width && verify(message, signature, parameters)
        },
      }
    },

    async importPrivate(raw) {
      if (raw.length !== width) throw new RangeError('The scalar has the wrong length.')
      // This also checks the scalar's range. WebCrypto cannot do it: Firefox needs the public half to import a key.
      const publicKey = (await math()).publicPoint(raw)
      const forms = { name: curve, raw, pkcs8: () => privateKeyInfo(algorithm, writeSec1(raw, publicKey)) }
      const { sign, agree } = (await backend()).importPrivate(forms)
      return {
        publicKey,
        sign,
        signDigest: async (...args) => (await portable()).importPrivate(forms).signDigest(...args),
        agree,
        decapsulate: (params) => decapsulate(id, publicKey, params, orNull(agree)),
        pkcs8: () => writeSec1(raw, publicKey),
        jwk: () => ({ d: toBase64Url(raw) }),
      }
    },

    readPkcs8: (content) => readSec1(content, width),

    readJwk(jwk) {
      if (jwk.kty !== 'EC' || jwk.crv !== curve) return undefined
      const secret = optionalMember(jwk.d)
      return {
        publicKey: concat([Uint8Array.of(4), fixedWidth(member(jwk.x), width), fixedWidth(member(jwk.y), width)]),
        secret: secret && fixedWidth(secret, width),
      }
    },
  }
}
