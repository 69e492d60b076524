import type { Bytes, Container } from '@eraf/core'
import { inRange } from '@eraf/core/internal'
import { checkOptions, randomBytes, refuseNamedFields, strictText } from '@eraf/core/utils'
import type { OnProgress, Passphrase } from '@eraf/keys'
import {
  bmpString,
  type Content,
  element,
  explicit,
  implicit,
  integer,
  octets,
  oid,
  sequence,
  set,
  TAG,
} from '@eraf/keys/internal/der'
import { hexToBytes } from '@noble/hashes/utils.js'
import { invalidArgument } from '../arguments.js'
import { ANY_USE, type Certificate, refuseLostSettings } from '../certificate/certificate.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { allCertificates } from '../container/to-pem.js'
import * as ids from './ids.js'
import { askPassphrase } from './password.js'

/** The options of `toPkcs12`. */
export interface Pkcs12Options {
  passphrase: Passphrase
  /** From 1,000 to 1,000,000, for each of the three derivations. Default: 200,000, or 50,000 with `legacy`. */
  iterations?: number | undefined
  /** 3DES and SHA-1, for older Windows, macOS and Android, which cannot read the default. */
  legacy?: boolean | undefined
  onProgress?: OnProgress | undefined
}

/** The chain, roots and key as PKCS#12, with AES-256-CBC, PBKDF2 and SHA-256. Refuses a container with named fields. */
export async function toPkcs12(container: Container, options: Pkcs12Options): Promise<Bytes> {
  checkOptions(options, ['passphrase', 'iterations', 'legacy', 'onProgress'])
  const { legacy = false, iterations = legacy ? 50_000 : 200_000, onProgress, passphrase: source } = options ?? {}
  if (typeof legacy !== 'boolean') throw invalidArgument('The option legacy is not a boolean.', 'Pass true or false.')
  if (!inRange(iterations, 1000, 1_000_000)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 1,000,000.')
  }
  const certificates = allCertificates(container)
  refuseNamedFields(container, 'PKCS#12')
  const [leaf] = certificateChain(container)
  if (certificates.length === 0 && !container.has('privateKey')) throw noCertificate()
  for (const each of certificates) refuseLostSettings(each)
  const pairing = pairingAttributes(container, leaf)
  const pkcs8 = container.has('privateKey') ? await matchingKey(container, leaf) : undefined
  try {
    const passphrase = await askPassphrase(source)
    // Loaded here, so that reading a PEM chain does not pay for the ciphers.
    const { pbeEncrypt, pbeEncryptLegacy } = await import('@eraf/keys/pbe')
    const encrypt = (plaintext: Uint8Array, progress: number): ReturnType<typeof pbeEncrypt> => {
      onProgress?.(progress)
      return (legacy ? pbeEncryptLegacy : pbeEncrypt)(plaintext, passphrase, { iterations })
    }
    const trust = leaf ? [] : set(sequence(oid(ids.JAVA_TRUSTED_USAGE), set(oid(ANY_USE))))
    const bags = certificates.map((each) =>
      certificateBag(each, pkcs8 && each.sha256 === leaf?.sha256 ? pairing : trust),
    )
    const { algorithm, ciphertext } = await encrypt(sequence(bags), 0)
    const encryptedData = sequence(integer(0), sequence(oid(ids.DATA), algorithm, implicit(0, ciphertext)))
    const contents = [typed(ids.ENCRYPTED_DATA, encryptedData)]
    if (pkcs8) {
      const key = await encrypt(pkcs8, 0.2)
      const bag = typed(ids.SHROUDED_KEY_BAG, sequence(key.algorithm, octets(key.ciphertext)), pairing)
      contents.push(typed(ids.DATA, octets(sequence(bag))))
    }
    onProgress?.(0.4)
    const pfx = await authenticated(sequence(contents), legacy ? ids.SHA1 : ids.SHA256, passphrase, iterations)
    onProgress?.(1)
    return pfx
  } finally {
    pkcs8?.fill(0)
  }
}

function matchingKey(container: Container, leaf: Certificate | undefined): Promise<Uint8Array> {
  return withStoredKey(container, undefined, async (key) => {
    if (leaf && !(await isKeyOf(leaf, key))) throw keyMismatch(leaf)
    return key.toPkcs8()
  })
}

/** The shape that content infos, bags and certificate bags share. */
function typed(type: string, value: Content, attributes: Content = []): Bytes {
  return sequence(oid(type), explicit(0, value), attributes)
}

function certificateBag(certificate: Certificate, attributes: Content): Bytes {
  return typed(ids.CERT_BAG, typed(ids.X509_CERTIFICATE, octets(certificate.der)), attributes)
}

// Importers pair a key with its certificate by these. The name becomes the alias in Java, and is not encrypted.
function pairingAttributes(container: Container, leaf: Certificate | undefined): Content {
  const name = (strictText(container.get('identifier')) || leaf?.commonName || 'key').slice(0, 64)
  return set(
    sequence(oid(ids.FRIENDLY_NAME), set(bmpString(name.replace(/[\u{10000}-\u{10ffff}\p{Cs}\p{Cc}]/gu, '_')))),
    sequence(oid(ids.LOCAL_KEY_ID), set(octets(leaf ? hexToBytes(leaf.sha1) : Uint8Array.of(1)))),
  )
}

// The MAC has as many iterations as the keys, since guessing the passphrase needs only the cheapest of them.
async function authenticated(
  content: Uint8Array,
  hashId: string,
  passphrase: string,
  iterations: number,
): Promise<Bytes> {
  const { computeMac } = await import('./mac.js')
  const salt = randomBytes(16)
  const digest = octets(computeMac(hashId, passphrase, salt, iterations, content))
  const macData = sequence(
    sequence(sequence(oid(hashId), element(TAG.NULL)), digest),
    octets(salt),
    integer(iterations),
  )
  return sequence(integer(3), typed(ids.DATA, octets(content)), macData)
}
