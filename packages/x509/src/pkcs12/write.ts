import type { Bytes, Container } from '@eraf/core'
import { randomBytes, strictText } from '@eraf/core/utils'
import type { OnProgress, Passphrase } from '@eraf/keys'
import { pbeEncrypt } from '@eraf/keys/pbe'
import { hexToBytes } from '@noble/hashes/utils.js'
import { BmpString, Null } from 'asn1js'
import { checkOptions, invalidArgument } from '../arguments.js'
import {
  explicit,
  implicit,
  integer,
  octets,
  oid,
  parse,
  sequence,
  serialize,
  set,
  type Value,
} from '../certificate/asn1.js'
import type { Certificate } from '../certificate/certificate.js'
import { certificateChain, noCertificate } from '../container/fields.js'
import { isKeyOf, keyMismatch, withStoredKey } from '../container/private-key.js'
import { allCertificates } from '../container/to-pem.js'
import * as ids from './ids.js'
import { computeMac } from './mac.js'
import { askPassphrase } from './password.js'

export interface Pkcs12Options {
  passphrase: Passphrase
  /** From 1,000 to 1,000,000, for each of the three derivations. Default: 200,000. */
  iterations?: number | undefined
  onProgress?: OnProgress | undefined
}

// Java lists a certificate without a key only if it has this attribute.
const JAVA_TRUSTED_USAGE = '2.16.840.1.113894.746875.1.1'
const ANY_USAGE = '2.5.29.37.0'

/** The chain, roots and key as PKCS#12, with AES-256-CBC, PBKDF2 and SHA-256. Other fields have no place in it. */
export async function toPkcs12(container: Container, options: Pkcs12Options): Promise<Bytes> {
  checkOptions(options, ['passphrase', 'iterations', 'onProgress'])
  const { iterations = 200_000, onProgress } = options
  if (!(Number.isInteger(iterations) && iterations >= 1000 && iterations <= 1_000_000)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 1,000,000.')
  }
  const certificates = allCertificates(container)
  const [leaf] = certificateChain(container)
  if (certificates.length === 0 && !container.has('privateKey')) throw noCertificate()
  const pkcs8 = container.has('privateKey') ? await matchingKey(container, leaf) : undefined
  try {
    const passphrase = await askPassphrase(options.passphrase)
    const encrypt = async (plaintext: Uint8Array, progress: number): Promise<[Value, Uint8Array]> => {
      onProgress?.(progress)
      const { algorithm, ciphertext } = await pbeEncrypt(plaintext, passphrase, { iterations })
      return [parse(algorithm), ciphertext]
    }
    const pairing = pairingAttributes(container, leaf)
    const trust = leaf ? [] : [set(sequence(oid(JAVA_TRUSTED_USAGE), set(oid(ANY_USAGE))))]
    const bags = certificates.map((each) =>
      certificateBag(each, pkcs8 && each.sha256 === leaf?.sha256 ? [pairing] : trust),
    )
    const [algorithm, ciphertext] = await encrypt(serialize(sequence(...bags)), 0)
    const encryptedData = sequence(integer(0), sequence(oid(ids.DATA), algorithm, implicit(0, ciphertext)))
    const contents = [typed(ids.ENCRYPTED_DATA, encryptedData)]
    if (pkcs8) {
      const [keyAlgorithm, key] = await encrypt(pkcs8, 0.2)
      const bag = typed(ids.SHROUDED_KEY_BAG, sequence(keyAlgorithm, octets(key)), pairing)
      contents.push(typed(ids.DATA, octets(serialize(sequence(bag)))))
    }
    onProgress?.(0.4)
    const pfx = authenticated(serialize(sequence(...contents)), passphrase, iterations)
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
function typed(type: string, value: Value, ...attributes: Value[]): Value {
  return sequence(oid(type), explicit(0, value), ...attributes)
}

function certificateBag(certificate: Certificate, attributes: Value[]): Value {
  return typed(ids.CERT_BAG, typed(ids.X509_CERTIFICATE, octets(certificate.der)), ...attributes)
}

// Importers pair a key with its certificate by these. The name becomes the alias in Java, and is not encrypted.
function pairingAttributes(container: Container, leaf: Certificate | undefined): Value {
  const name = (strictText(container.get('identifier')) || leaf?.commonName || 'key').slice(0, 64)
  return set(
    sequence(
      oid(ids.FRIENDLY_NAME),
      set(new BmpString({ value: name.replace(/[\u{10000}-\u{10ffff}\p{Cs}\p{Cc}]/gu, '_') })),
    ),
    sequence(oid(ids.LOCAL_KEY_ID), set(octets(leaf ? hexToBytes(leaf.sha1) : Uint8Array.of(1)))),
  )
}

// The MAC has as many iterations as the keys, since guessing the passphrase needs only the cheapest of them.
function authenticated(content: Uint8Array, passphrase: string, iterations: number): Bytes {
  const salt = randomBytes(16)
  const digest = octets(computeMac(ids.SHA256, passphrase, salt, iterations, content))
  const macData = sequence(sequence(sequence(oid(ids.SHA256), new Null()), digest), octets(salt), integer(iterations))
  return serialize(sequence(integer(3), typed(ids.DATA, octets(content)), macData))
}
