// RSA. Its raw keys are the DER structures of PKCS#1 (RFC 8017, appendix A.1).
import { ErafError, type MaybePromise } from '@eraf/core'
import { bytesToNumberBE } from '@noble/curves/utils.js'
import { primitives } from '#primitives'
import {
  bitLength,
  count,
  expect,
  integer,
  privateKeyInfo,
  readSequence,
  sequence,
  TAG,
  unsigned,
} from '../der/index.js'
import { member, toBase64Url } from '../encoding/base64url.js'
import { damagedKey, invalidArgument, invalidKey, unsupported } from '../errors.js'
import { BUILT_IN } from '../model/built-in.js'
import type { Jwk, KeyType, SignatureParameters } from '../model/key-type.js'
import { registerKeyType } from '../model/registry.js'
import { lazily } from '../runtime/lazy.js'
import type { Rsa } from '../runtime/operations.js'
import { rsaDecapsulator, rsaEncapsulator } from '../sealing/rsa-kem.js'
import { zeroing } from '../zeroing.js'

const MIN_BITS = 2048
const MAX_BITS = 16_384
const MAX_GENERATED_BITS = 8192
const DEFAULT_BITS = 3072
/** The most that every runtime takes. */
const MAX_EXPONENT = 2n ** 33n - 1n
const MEMBERS = ['n', 'e', 'd', 'p', 'q', 'dp', 'dq', 'qi'] as const

type Numbers<T> = Record<(typeof MEMBERS)[number], T>

function mapMembers<T>(value: (name: (typeof MEMBERS)[number], index: number) => T): Numbers<T> {
  return Object.fromEntries(MEMBERS.map((name, index) => [name, value(name, index)])) as Numbers<T>
}

/** One operation of the runtime's RSA. If the runtime throws, at a ciphertext or at the key, `failure` answers. */
function operation<A extends unknown[], R>(
  prepare: (rsa: Rsa) => (...args: A) => MaybePromise<R>,
  failure: () => NoInfer<R>,
): (...args: A) => Promise<R> {
  const run = lazily(() => prepare(primitives.rsa()))
  return (...args) =>
    run(...args).catch((error: unknown) => {
      if (error instanceof ErafError) throw error
      return failure()
    })
}

function refused(): never {
  throw unsupported('This runtime refuses the RSA key.', 'Use a key of 2,048 to 4,096 bits with the exponent 65,537.')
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

/** A signature made with one damaged number would give the primes away. */
function checkPrivate(digits: Numbers<Uint8Array>): void {
  if (MEMBERS.some((name) => digits[name].length > digits.n.length)) throw damagedKey()
  const { n, e, d, p, q, dp, dq, qi } = mapMembers((name) => bytesToNumberBE(digits[name]))
  const fits = (prime: bigint, exponent: bigint): boolean =>
    prime > 2n && d % (prime - 1n) === exponent && (e * exponent) % (prime - 1n) === 1n
  if (p * q !== n || !fits(p, dp) || !fits(q, dq) || qi >= p || (qi * q) % p !== 1n) throw damagedKey()
}

/** Whether the hash and salt fit in the modulus (RFC 8017, section 9.1.1). */
function saltFits(n: Uint8Array, { padding, hash, saltLength }: SignatureParameters): boolean {
  return padding !== 'pss' || Number(hash.slice(4)) / 8 + saltLength + 2 <= Math.ceil((bitLength(n) - 1) / 8)
}

function twoPrimesOnly(): Error {
  return unsupported('The RSA key does not list exactly two primes.', 'Use a key with p and q, and no further primes.')
}

/** RSA: signs and seals. Importing this registers it. */
export const rsa: KeyType = {
  ...BUILT_IN.rsa,
  name: 'rsa',

  async generate({ bits = DEFAULT_BITS }) {
    if (!Number.isInteger(bits) || bits % 256 !== 0 || bits < MIN_BITS || bits > MAX_GENERATED_BITS) {
      throw invalidArgument('This is not a size for an RSA key.', 'Use a multiple of 256 from 2,048 to 8,192 bits.')
    }
    // Throws where the runtime has no RSA.
    primitives.rsa()
    const algorithm = { name: 'RSA-OAEP', hash: 'SHA-256', modulusLength: bits, publicExponent: Uint8Array.of(1, 0, 1) }
    const { privateKey } = await crypto.subtle.generateKey(algorithm, true, ['encrypt', 'decrypt'])
    const pkcs8 = new Uint8Array(await crypto.subtle.exportKey('pkcs8', privateKey))
    return zeroing(pkcs8, () => expect(readSequence(pkcs8)[2], TAG.OCTET_STRING).content.slice())
  },

  publicKeyNow(der) {
    const [, n, e] = readSequence(der)
    return sequence(integer(unsigned(n)), integer(unsigned(e)))
  },

  importPublic(der) {
    const members = readSequence(der)
    if (members.length !== 2) throw damagedKey()
    // Some writers of did:key put a whole SubjectPublicKeyInfo here.
    const [first, second] =
      members[0]?.tag === TAG.SEQUENCE ? readSequence(members[1]?.content.subarray(1) ?? der) : members
    const [n, e] = [unsigned(first), unsigned(second)]
    checkPublic(n, e)
    const jwk = (): Jwk => ({ kty: 'RSA', n: toBase64Url(n), e: toBase64Url(e) })
    const verify = operation(
      (from) => from.verifier(jwk()),
      () => false,
    )
    const encrypt = operation((from) => from.encrypter(jwk()), refused)
    return {
      raw: sequence(integer(n), integer(e)),
      modulus: n,
      jwk,
      encrypt,
      encapsulate: rsaEncapsulator(encrypt),
      verify: (message, signature, parameters) =>
        signature.length === n.length && saltFits(n, parameters) && verify(message, signature, parameters),
    }
  },

  importPrivate(der) {
    const [version, ...members] = readSequence(der)
    if (count(version) === 1) throw twoPrimesOnly()
    if (count(version) !== 0 || members.length !== MEMBERS.length) throw damagedKey()
    const digits = mapMembers((_, index) => unsigned(members[index]))
    checkPublic(digits.n, digits.e)
    checkPrivate(digits)
    const pkcs1 = (): Uint8Array => sequence(integer(0), ...MEMBERS.map((name) => integer(digits[name])))
    const pkcs8 = (): Uint8Array => privateKeyInfo(rsa.algorithm, pkcs1())
    const sign = operation((from) => from.signer(pkcs8), refused)
    const decrypt = operation(
      (from) => from.decrypter(pkcs8),
      () => null,
    )
    return {
      publicKey: sequence(integer(digits.n), integer(digits.e)),
      pkcs8: pkcs1,
      jwk: () => mapMembers((name) => toBase64Url(digits[name])),
      decrypt,
      decapsulate: rsaDecapsulator(digits.n.length, decrypt),
      sign(message, parameters) {
        if (saltFits(digits.n, parameters)) return sign(message, parameters)
        throw invalidArgument('The salt is too long for this key.', 'Leave saltLength out.')
      },
    }
  },

  readJwk(jwk) {
    if (jwk.kty !== 'RSA') return undefined
    // read/jwk.ts has read any private key of two primes already.
    if (jwk.d !== undefined) throw twoPrimesOnly()
    return { publicKey: sequence(integer(member(jwk.n)), integer(member(jwk.e))) }
  },
}

registerKeyType(rsa)
