// RSA. Its raw keys are the DER structures of PKCS#1 (RFC 8017, appendix A.1).
import type { ErafError } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { primitives } from '#primitives'
import { zero, zeroing } from '../buffers.js'
import {
  bitLength,
  content,
  count,
  integer,
  privateKeyInfo,
  readSequence,
  sequence,
  TAG,
  unsigned,
} from '../der/index.js'
import { member, optionalMember, toBase64Url } from '../encoding/jwk.js'
import { cannotLoad, ensure, invalidArgument, invalidKey, orElse, orThrow, unsupported } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { Decrypt, Encrypt, Jwk, KeyType, Sign, SignatureParameters, Verify } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { once } from '../once.js'
import { toPkcs1 } from '../read/rsa-numbers.js'
import { subtle } from '../runtime/primitives.js'
import { decapsulate, encapsulate } from '../sealing/rsa-kem.js'
import { hashLength } from '../signing/scheme.js'

const MIN_BITS = 2048
const MAX_BITS = 16_384
const MAX_GENERATED_BITS = 8192
const DEFAULT_BITS = 3072
/** The largest that every runtime accepts. */
const MAX_EXPONENT = 2n ** 33n - 1n
const MEMBERS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'] as const

type Numbers<T> = Record<(typeof MEMBERS)[number], T>

function mapMembers<T>(value: (name: (typeof MEMBERS)[number], index: number) => T): Numbers<T> {
  return Object.fromEntries(MEMBERS.map((name, index) => [name, value(name, index)])) as Numbers<T>
}

const portable = once(() => import('../portable/rsa-digest.js').catch(cannotLoad))

const publicKeyOf = (n: Uint8Array, e: Uint8Array): Uint8Array => sequence(integer(n), integer(e))

function refused(): ErafError {
  return unsupported('This runtime refuses the RSA key.', 'Use a key of 2,048 to 4,096 bits with the exponent 65,537.')
}

function checkPublic(n: Uint8Array, e: Uint8Array): void {
  const bits = bitLength(n)
  if (bits < MIN_BITS || bits > MAX_BITS) {
    throw invalidKey(`The RSA key has ${bits} bits.`, 'Use a key of 2,048 to 16,384 bits.')
  }
  const exponent = e.length > 5 ? 0n : bytesToNumberBE(e)
  if (exponent < 3n || exponent > MAX_EXPONENT || exponent % 2n === 0n || (n.at(-1) as number) % 2 === 0) {
    throw invalidKey("The RSA key's modulus or exponent is not valid.")
  }
}

/** Checks that the numbers are consistent, since a signature made with a damaged one would reveal the primes. */
function checkPrivate(digits: Numbers<Uint8Array>): void {
  ensure(MEMBERS.every((name) => digits[name].length <= digits.n.length))
  const { n, e, d, p, q, dp, dq, qi } = mapMembers((name) => bytesToNumberBE(digits[name]))
  const fits = (prime: bigint, exponent: bigint): boolean =>
    prime > 2n && d % (prime - 1n) === exponent && (e * exponent) % (prime - 1n) === 1n
  ensure(p * q === n && fits(p, dp) && fits(q, dq) && qi < p && (qi * q) % p === 1n)
}

/** Whether the hash and salt fit in the modulus (RFC 8017, section 9.1.1). */
function saltFits(n: Uint8Array, { padding, hash, saltLength }: SignatureParameters): boolean {
  return padding !== 'pss' || hashLength(hash) + saltLength + 2 <= Math.ceil((bitLength(n) - 1) / 8)
}

function twoPrimesOnly(): ErafError {
  return unsupported('The RSA key does not list exactly two primes.', 'Use a key with p and q, and no further primes.')
}

/** RSA: signs and seals. Importing this registers it. */
export const rsa: KeyType = {
  ...BUILT_IN.rsa,
  name: 'rsa',

  async generate({ bits = DEFAULT_BITS }) {
    if (!inRange(bits, MIN_BITS, MAX_GENERATED_BITS) || bits % 256 !== 0) {
      throw invalidArgument('This is not a size for an RSA key.', 'Use a multiple of 256 from 2,048 to 8,192 bits.')
    }
    const algorithm = { name: 'RSA-OAEP', hash: 'SHA-256', modulusLength: bits, publicExponent: Uint8Array.of(1, 0, 1) }
    const { privateKey } = await subtle().generateKey(algorithm, true, ['encrypt', 'decrypt'])
    const pkcs8 = new Uint8Array(await subtle().exportKey('pkcs8', privateKey))
    return zeroing(pkcs8, () => content(readSequence(pkcs8)[2]).slice())
  },

  publicKeyNow(der) {
    const [, n, e] = readSequence(der)
    return publicKeyOf(unsigned(n), unsigned(e))
  },

  importPublic(der) {
    const members = readSequence(der)
    ensure(members.length === 2)
    // Some writers of did:key put a SubjectPublicKeyInfo here.
    const [first, second] = members[0]?.tag === TAG.SEQUENCE ? readSequence(content(members[1]).subarray(1)) : members
    const [n, e] = [unsigned(first), unsigned(second)]
    checkPublic(n, e)
    const raw = publicKeyOf(n, e)
    const jwk = (): Jwk => ({ kty: 'RSA', n: toBase64Url(n), e: toBase64Url(e) })
    const handle = primitives.importPublic({ name: 'RSA', raw, jwk })
    const encrypt: Encrypt = (...args) => orThrow(() => handle.encrypt(...args), refused)
    const checked =
      (verify: Verify): Verify =>
      (input, signature, parameters) =>
        signature.length === n.length &&
        saltFits(n, parameters) &&
        orElse(() => verify(input, signature, parameters), false)
    return {
      raw,
      modulus: n,
      jwk,
      encrypt,
      encapsulate: () => encapsulate(encrypt),
      verify: checked(handle.verify),
      verifyDigest: checked(async (...args) => (await portable()).verifyDigest(...args, raw)),
    }
  },

  importPrivate(der) {
    const [version, ...members] = readSequence(der)
    if (count(version) === 1) throw twoPrimesOnly()
    ensure(count(version) === 0 && members.length === MEMBERS.length)
    const digits = mapMembers((_, index) => unsigned(members[index]))
    checkPublic(digits.n, digits.e)
    checkPrivate(digits)
    const publicKey = publicKeyOf(digits.n, digits.e)
    const pkcs1 = (): Uint8Array => sequence(integer(0), ...MEMBERS.map((name) => integer(digits[name])))
    const pkcs8 = (): Uint8Array => privateKeyInfo(rsa.algorithm, pkcs1())
    const handle = primitives.importPrivate({ name: 'RSA', raw: der, pkcs8 })
    const decrypt: Decrypt = (...args) => orElse(() => handle.decrypt(...args), null)
    const checked =
      (sign: Sign): Sign =>
      (input, parameters) => {
        if (saltFits(digits.n, parameters)) return orThrow(() => sign(input, parameters), refused)
        throw invalidArgument('The salt is too long for this key.', 'Leave saltLength out.')
      }
    return {
      publicKey,
      pkcs8: pkcs1,
      jwk: () => mapMembers((name) => toBase64Url(digits[name])),
      decrypt,
      decapsulate: (params) => decapsulate(digits.n.length, params, decrypt),
      sign: checked(handle.sign),
      signDigest: checked(async (...args) => (await portable()).signDigest(...args, der, publicKey)),
    }
  },

  readJwk(jwk) {
    if (jwk.kty !== 'RSA') return undefined
    const [n, e] = [member(jwk.n), member(jwk.e)]
    if (jwk.d === undefined) return { publicKey: publicKeyOf(n, e) }
    if (jwk.oth !== undefined) throw twoPrimesOnly()
    const digits = { ...mapMembers((name) => optionalMember(jwk[name])), n, e, d: member(jwk.d) }
    try {
      return { secret: toPkcs1(digits) }
    } finally {
      zero(...Object.values(digits))
    }
  },
}

registerKeyType(rsa)
