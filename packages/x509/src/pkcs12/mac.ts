import { ErafError } from '@eraf/core'
import { equalBytes } from '@eraf/core/utils'
import { children, count, type Der, ensure, readOctets, readOid, TAG } from '@eraf/keys/internal/der'
import { pkcs12Kdf } from '@eraf/keys/pbe'
import { hmac } from '@noble/hashes/hmac.js'
import { sha1 } from '@noble/hashes/legacy.js'
import { pbkdf2Async } from '@noble/hashes/pbkdf2.js'
import { sha224, sha256, sha384, sha512 } from '@noble/hashes/sha2.js'
import { PBKDF2, PBMAC1, SHA1, SHA256 } from './ids.js'
import type { Password } from './password.js'

export interface Mac {
  cost: number
  verify(password: Password, data: Uint8Array): Promise<boolean>
}

const HASHES = [
  { name: 'SHA-1', hash: sha1, id: SHA1, hmacId: '1.2.840.113549.2.7' },
  { name: 'SHA-224', hash: sha224, id: '2.16.840.1.101.3.4.2.4', hmacId: '1.2.840.113549.2.8' },
  { name: 'SHA-256', hash: sha256, id: SHA256, hmacId: '1.2.840.113549.2.9' },
  { name: 'SHA-384', hash: sha384, id: '2.16.840.1.101.3.4.2.2', hmacId: '1.2.840.113549.2.10' },
  { name: 'SHA-512', hash: sha512, id: '2.16.840.1.101.3.4.2.3', hmacId: '1.2.840.113549.2.11' },
]
type Hash = (typeof HASHES)[number]

const MAC_KEY_PURPOSE = 3

/** In iterations of the runtime's PBKDF2. The derivation that PKCS#12 defines runs in JavaScript, and is slower. */
export const slowKdfCost = (iterations: number): number => (iterations > 1_000_000 ? Infinity : 3 * iterations)

function findHash(by: 'id' | 'hmacId', id: string): Hash {
  const found = HASHES.find((each) => each[by] === id)
  if (found) return found
  throw new ErafError('unsupported', 'The PKCS#12 file has an unknown kind of MAC.', 'Export it again with SHA-256.')
}

function authenticate({ hash }: Hash, key: Uint8Array, data: Uint8Array): Uint8Array {
  const mac = hmac(hash, key, data)
  key.fill(0)
  return mac
}

/** RFC 7292 section 5.1. */
export function computeMac(
  hashId: string,
  password: string | Uint8Array,
  salt: Uint8Array,
  iterations: number,
  data: Uint8Array,
): Uint8Array {
  const found = findHash('id', hashId)
  const key = pkcs12Kdf(found.name, password, salt, iterations, MAC_KEY_PURPOSE, found.hash.outputLen)
  return authenticate(found, key, data)
}

export function readMac(macData: Der): Mac {
  const [digestInfo, saltValue, iterationsValue] = children(macData)
  const [algorithm, digest] = children(digestInfo)
  const [id, parameters] = children(algorithm)
  const expected = readOctets(digest)
  if (readOid(id) === PBMAC1) return readPbmac1(parameters, expected)
  const hashId = findHash('id', readOid(id)).id
  const salt = readOctets(saltValue)
  const iterations = iterationsValue ? count(iterationsValue) : 1
  ensure(iterations > 0)
  return {
    cost: slowKdfCost(iterations),
    verify: async ({ legacy }, data) => equalBytes(expected, computeMac(hashId, legacy, salt, iterations, data)),
  }
}

// RFC 9579, which FIPS builds of OpenSSL write.
function readPbmac1(parameters: Der | undefined, expected: Uint8Array): Mac {
  const [kdf, scheme] = children(parameters)
  const [kdfId, kdfParameters] = children(kdf)
  const [saltValue, iterations, keyLength, prf] = children(kdfParameters)
  const hashOf = (algorithm: Der | undefined): Hash => findHash('hmacId', readOid(children(algorithm)[0]))
  const [salt, c, dkLen] = [readOctets(saltValue), count(iterations), count(keyLength)]
  // A short key could be guessed, and the MAC then forged without the password.
  ensure(readOid(kdfId) === PBKDF2 && prf?.tag === TAG.SEQUENCE && c > 0 && dkLen >= 20 && dkLen <= 64)
  const [{ hash }, macHash] = [hashOf(prf), hashOf(scheme)]
  return {
    cost: slowKdfCost(c) * Math.ceil(dkLen / hash.outputLen),
    verify: async ({ text }, data) =>
      equalBytes(expected, authenticate(macHash, await pbkdf2Async(hash, text, salt, { c, dkLen }), data)),
  }
}
