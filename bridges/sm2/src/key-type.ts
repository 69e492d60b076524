// SM2 as a key type, on the public interface of @eraf/keys alone.
import { concat, randomBytes } from '@eraf/core/utils'
import type { KeyType } from '@eraf/keys'
import { oid, sequence } from '@eraf/keys/der'
import { derSignatures, readSec1, writeSec1 } from '@eraf/keys/ec'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { decrypt, encrypt, OVERHEAD } from './cipher.js'
import { isSecret, Point, randomSecret, WIDTH } from './curve.js'
import { digestOf, signDigest, verifyDigest } from './signature.js'

const SECRET_LENGTH = 32

/** SM2 with SM3: signs, seals and agrees. Import `@eraf/sm2/register`, or pass this to `registerKeyType`. */
export const sm2: KeyType = {
  id: 0x0004,
  name: 'sm2',
  algorithm: /* @__PURE__ */ sequence(oid('1.2.840.10045.2.1'), oid('1.2.156.10197.1.301')),
  signatureAlgorithms: [{ id: 0x7f01, name: 'SM2' }],
  hashes: [],
  derSignatures: /* @__PURE__ */ derSignatures(WIDTH),

  generate: randomSecret,

  importPublic(raw) {
    const point = Point.fromBytes(raw)
    return {
      raw: point.toBytes(false),
      compressed: () => point.toBytes(true),
      encapsulate() {
        const secret = randomBytes(SECRET_LENGTH)
        return { secret, params: encrypt(secret, point) }
      },
      verify: (message, signature) => verifyDigest(digestOf(message, point), signature, point),
      verifyDigest: (digest, signature) => verifyDigest(digest, signature, point),
    }
  },

  importPrivate(secret) {
    if (!isSecret(secret)) throw new RangeError()
    // Read for each use, so that no number outlives `wipe`.
    const d = (): bigint => bytesToNumberBE(secret)
    const point = Point.BASE.multiply(d())
    const publicKey = point.toBytes(false)
    return {
      publicKey,
      decapsulate: (params) => (params.length === OVERHEAD + SECRET_LENGTH ? decrypt(params, d()) : null),
      sign: (message) => signDigest(digestOf(message, point), d()),
      signDigest: (digest) => signDigest(digest, d()),
      agree: (share) => Point.fromBytes(share).multiply(d()).toBytes(true).subarray(1),
      pkcs8: () => writeSec1(secret, publicKey),
    }
  },

  readPkcs8: (content) => readSec1(content, WIDTH),

  readRaw(bytes, half) {
    if (half === 'private') return { secret: bytes }
    // PalletOne starts a compressed point with 00 or 01, where SEC 1 has 02 or 03.
    const [first = 4] = bytes
    return { publicKey: first < 2 ? concat([Uint8Array.of(first + 2), bytes.subarray(1)]) : bytes }
  },
}
