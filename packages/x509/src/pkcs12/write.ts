import type { Bytes, Container } from '@eraf/core'
import { checkTypes, inRange, invalidArgument, readOptions } from '@eraf/core/internal'
import { fromHex, randomBytes, refuseNamedFields, strictText } from '@eraf/core/utils'
import type { OnProgress, Passphrase } from '@eraf/keys'
import type { Content } from '@eraf/keys/internal/der'
import {
  bmpString,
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
import { pbeEncrypt, pbeEncryptLegacy } from '@eraf/keys/pbe'
import { type Certificate, exportedDer } from '../certificate/certificate.js'
import { ANY_USE } from '../certificate/trust-settings.js'
import { allCertificates, certificateChain, noCertificate } from '../container/fields.js'
import { checkKeyOf, withStoredKey } from '../container/private-key.js'
import * as ids from './ids.js'
import { computeMac } from './mac.js'
import { askPassword } from './password.js'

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
  const settings = readOptions(options, ['passphrase', 'iterations', 'legacy', 'onProgress'])
  const { legacy, iterations = legacy ? 50_000 : 200_000, onProgress } = settings
  checkTypes('boolean', { legacy })
  if (!inRange(iterations, 1000, 1_000_000)) {
    throw invalidArgument('The number of iterations is out of range.', 'Use 1,000 to 1,000,000.')
  }
  const [certificates, [leaf]] = [allCertificates(container), certificateChain(container)]
  refuseNamedFields(container, 'PKCS#12')
  const hasKey = container.has('privateKey')
  if (certificates.length === 0 && !hasKey) throw noCertificate()
  const pairing = pairingAttributes(container, leaf)
  const trust = leaf ? [] : set(attribute(ids.JAVA_TRUSTED_USAGE, oid(ANY_USE)))
  const bags = certificates.map((each) => {
    const attributes = hasKey && each.sha256 === leaf?.sha256 ? pairing : trust
    return typed(ids.CERT_BAG, typed(ids.X509_CERTIFICATE, octets(exportedDer(each))), attributes)
  })

  const pkcs8 = hasKey ? await matchingKey(container, leaf) : undefined
  try {
    const passphrase = await askPassword(settings.passphrase)
    const encrypt = legacy ? pbeEncryptLegacy : pbeEncrypt
    onProgress?.(0)
    const safe = await encrypt(sequence(bags), passphrase, { iterations })
    const encrypted = sequence(oid(ids.DATA), safe.algorithm, implicit(0, safe.ciphertext))
    const contents = [typed(ids.ENCRYPTED_DATA, sequence(integer(0), encrypted))]
    if (pkcs8) {
      onProgress?.(0.2)
      const key = await encrypt(pkcs8, passphrase, { iterations })
      const bag = typed(ids.SHROUDED_KEY_BAG, sequence(key.algorithm, octets(key.ciphertext)), pairing)
      contents.push(typed(ids.DATA, octets(sequence(bag))))
    }
    onProgress?.(0.4)
    const pfx = withMac(sequence(contents), legacy ? ids.SHA1 : ids.SHA256, passphrase, iterations)
    onProgress?.(1)
    return pfx
  } finally {
    pkcs8?.fill(0)
  }
}

function matchingKey(container: Container, leaf: Certificate | undefined): Promise<Uint8Array> {
  return withStoredKey(container, async (key) => {
    if (leaf) await checkKeyOf(leaf, key)
    return key.toPkcs8()
  })
}

/** The shape that content infos, bags and certificate bags share. */
function typed(type: string, value: Content, attributes: Content = []): Bytes {
  return sequence(oid(type), explicit(0, value), attributes)
}

const attribute = (type: string, value: Content): Bytes => sequence(oid(type), set(value))

// Importers pair a key with its certificate by these. The name becomes the alias in Java, and is not encrypted.
function pairingAttributes(container: Container, leaf: Certificate | undefined): Content {
  const name = (strictText(container.get('identifier')) || leaf?.commonName || 'key').slice(0, 64)
  return set(
    attribute(ids.FRIENDLY_NAME, bmpString(name.replace(/[\u{10000}-\u{10ffff}\p{Cs}\p{Cc}]/gu, '_'))),
    attribute(ids.LOCAL_KEY_ID, octets(fromHex(leaf?.sha1 ?? '01') as Uint8Array)),
  )
}

// The MAC has as many iterations as the keys, since guessing the passphrase needs only the cheapest of them.
function withMac(content: Uint8Array, hashId: string, passphrase: string, iterations: number): Bytes {
  const salt = randomBytes(16)
  const mac = computeMac(hashId, passphrase, salt, iterations, content)
  const digestInfo = sequence(sequence(oid(hashId), element(TAG.NULL)), octets(mac))
  return sequence(integer(3), typed(ids.DATA, octets(content)), sequence(digestInfo, octets(salt), integer(iterations)))
}
