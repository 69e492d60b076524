import { type Bytes, ErafError } from '@eraf/core'
import { printable, sha256, toHex } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import { children, contextTag, ensure, expect, parse, reading, readTime, TAG } from '@eraf/keys/internal/der'
import { writePem } from '@eraf/keys/pem'
import { sha1 } from '#primitives'
import { BACKDATING, DAY, invalidArgument } from '../arguments.js'
import { checkCertificateLength } from '../limits.js'
import { COMMON_NAME, type DistinguishedName, readName, valuesOf } from './distinguished-name.js'
import { addExtensions, allowsKeyUsage, type Extensions, KEY_USAGE } from './extensions.js'
import { formatGeneralName } from './general-name.js'
import { type KeyInfo, readKeyInfo } from './key-info.js'
import { namesItsAlgorithm, readSigned, type Signed, type Verdict, verifySigned } from './signature.js'
import { taggedFields } from './tagged-fields.js'

/** What the checks need of a certificate, and callers do not. */
export interface Details extends Extensions {
  der: Uint8Array
  isVersion1: boolean
  serial: string
  subject: DistinguishedName
  issuer: DistinguishedName
  notBefore: number
  notAfter: number
  key: KeyInfo
  signed: Signed
  /** One for each TRUSTED CERTIFICATE block that it was read from. No signature covers them. */
  trustSettings: TrustSettings[]
  /** Set on a root that is trusted only for chains through one of these CAs, by the fingerprints of their keys. */
  onlyThrough?: string[]
}

/** The uses, by OID, that a certificate is trusted and rejected for. Without `trusted`, it is trusted for all others. */
export interface TrustSettings {
  trusted: string[] | undefined
  rejected: string[]
}

/** A certificate as JSON. Dates are ISO 8601. */
export interface CertificateSummary {
  subject: string
  issuer: string
  commonName: string | undefined
  names: string[]
  serialNumber: string
  notBefore: string
  notAfter: string
  isAuthority: boolean
  keyType: string
  sha1: string
  sha256: string
}

export const ANY_USE = '2.5.29.37.0'
const SERVER_USE = '1.3.6.1.5.5.7.3.1'

export let detailsOf: (certificate: Certificate) => Details

/** An X.509 certificate that was read, not one that was checked. Its text is safe to print. */
export class Certificate {
  readonly #details: Details
  #publicKey: Promise<PublicKey> | undefined
  /** As in `O=Example, CN=gateway-7`. */
  readonly subject: string
  readonly issuer: string
  /** The subject's last common name. */
  readonly commonName: string | undefined
  /** The subject alternative names, as in `gateway.example` and `10.0.0.7`. */
  readonly names: readonly string[]
  /** In lower-case hex, as the thumbprints are. */
  readonly serialNumber: string
  readonly notBefore: Date
  readonly notAfter: Date
  /** Whether it is marked as a CA. */
  readonly isAuthority: boolean
  /** The name that `@eraf/keys` has for the type, such as `p256`. Another type has its usual name or its OID. */
  readonly keyType: string
  readonly sha256: string

  /** Reads exactly one DER certificate. `parseCertificates` reads every other form. */
  constructor(der: Uint8Array) {
    const details = reading(() => readDetails(der), damagedCertificate)
    const commonName = valuesOf(details.subject, COMMON_NAME).at(-1)
    this.#details = details
    this.subject = details.subject.text
    this.issuer = details.issuer.text
    this.commonName = commonName && printable(commonName)
    this.names = details.names.map(formatGeneralName)
    this.serialNumber = details.serial.replace(/^00(?=.)/, '')
    this.notBefore = new Date(details.notBefore)
    this.notAfter = new Date(details.notAfter)
    this.isAuthority = details.basicConstraints?.isAuthority ?? false
    this.keyType = details.key.type
    this.sha256 = toHex(sha256([details.der]))
  }

  static {
    detailsOf = (certificate) => certificate.#details
  }

  /** The thumbprint that Windows shows. */
  get sha1(): string {
    return toHex(sha1(this.#details.der))
  }

  /** SHA-256 of the certified key, as `PublicKey.fingerprint`. Equal for certificates that share a key. */
  get keyFingerprint(): string {
    return toHex(sha256([this.#details.key.spki]))
  }

  /** Its lifetime in days, without the five minutes that a new certificate starts early. */
  get days(): number {
    const span = this.#details.notAfter - this.#details.notBefore
    return Math.max(span > BACKDATING ? span - BACKDATING : span, 1000) / DAY
  }

  /** Set if it names its issuer by serial number, as easy-rsa does. It then stops working when that CA is renewed. */
  get issuerSerialNumber(): string | undefined {
    return this.#details.authoritySerial?.replace(/^00(?=.)/, '')
  }

  /** Whether it says where its issuer publishes a revocation list. */
  get namesRevocationList(): boolean {
    return this.#details.distributionPoints.length > 0
  }

  /** A copy of the encoding. */
  get der(): Bytes {
    return new Uint8Array(this.#details.der)
  }

  /** The certified key, to seal to or to verify with. */
  publicKey(): Promise<PublicKey> {
    this.#publicKey ??= parsePublicKey(this.#details.key.spki)
    return this.#publicKey
  }

  /** PEM in lines of 64 that end in LF. Refused if its file marks it as rejected or as not for TLS, which PEM cannot say. */
  toPem(): string {
    refuseLostSettings(this)
    return writePem('CERTIFICATE', this.#details.der)
  }

  toJSON(): CertificateSummary {
    const { subject, issuer, commonName, names, serialNumber, isAuthority, keyType, sha1, sha256 } = this
    const validity = { notBefore: this.notBefore.toISOString(), notAfter: this.notAfter.toISOString() }
    return {
      subject,
      issuer,
      commonName,
      names: [...names],
      serialNumber,
      ...validity,
      isAuthority,
      keyType,
      sha1,
      sha256,
    }
  }
}

export function checkCertificate(certificate: Certificate): void {
  if (certificate instanceof Certificate) return
  throw invalidArgument('This is not a Certificate.', 'Get one from certificate(container) or parseCertificates.')
}

export function damagedCertificate(): ErafError {
  return new ErafError('invalid_certificate', 'A certificate is damaged or incomplete.', 'Get a fresh copy of it.')
}

/** PEM, PKCS#12 and a container's fields cannot keep trust settings, so a root that they rule out for TLS is not written. */
export function refuseLostSettings(certificate: Certificate): void {
  for (const { trusted, rejected } of detailsOf(certificate).trustSettings) {
    if (rejected.length === 0 && (!trusted || trusted.includes(ANY_USE) || trusted.includes(SERVER_USE))) continue
    const mark = rejected.length > 0 ? 'rejected' : 'not trusted for TLS servers'
    throw new ErafError(
      'invalid_certificate',
      `The file marks the certificate ${describe(certificate)} as ${mark}, and without that mark it would be trusted for all.`,
      'Remove that TRUSTED CERTIFICATE block, or lift the limit with `openssl x509 -in FILE -out plain.pem`.',
    )
  }
}

function readDetails(input: Uint8Array): Details {
  checkCertificateLength(input.length)
  ensure(input instanceof Uint8Array)
  // A copy, because the input may be a field that is wiped later.
  const der = new Uint8Array(input)
  const tree = parse(der)
  const signed = readSigned(tree)
  const fields = children(tree.children[0], TAG.SEQUENCE)
  const isVersion1 = contextTag(fields[0]) !== 0
  const [serial, algorithm, issuer, validity, subject, spki, ...optional] = isVersion1 ? fields : fields.slice(1)
  const [notBefore, notAfter, extra] = children(validity, TAG.SEQUENCE)
  // Two unique IDs, and the extensions.
  const [misplaced, , , list] = taggedFields(optional, 3)
  ensure(namesItsAlgorithm(signed, algorithm) && !extra && !misplaced)
  const details: Details = {
    der,
    isVersion1,
    serial: toHex(expect(serial, TAG.INTEGER).content),
    subject: readName(subject),
    issuer: readName(issuer),
    notBefore: readTime(notBefore),
    notAfter: readTime(notAfter),
    key: readKeyInfo(spki),
    signed,
    trustSettings: [],
    names: [],
    distributionPoints: [],
    unknownCritical: [],
  }
  addExtensions(details, list ? children(children(list)[0]) : [])
  return details
}

/** Whether the issuer's key made the signature. */
export function verifyBy(issuer: Certificate, signed: Signed): Promise<Verdict> {
  return verifySigned(signed, detailsOf(issuer).key.spki, () => issuer.publicKey())
}

/** Whether the names and key IDs say that `issuer` signed `certificate`. The signature is not looked at. */
export function namesAsIssuer(certificate: Certificate, issuer: Certificate): boolean {
  const { issuer: name, authorityKeyId, authoritySerial } = detailsOf(certificate)
  const { subject, subjectKeyId, serial } = detailsOf(issuer)
  const sameKeyId = !authorityKeyId || !subjectKeyId || authorityKeyId === subjectKeyId
  return name.key === subject.key && sameKeyId && (!authoritySerial || authoritySerial === serial)
}

export const isSelfSigned = (certificate: Certificate): boolean => namesAsIssuer(certificate, certificate)

/** Whether it may sign certificates as a root. Old roots have no CA flag, and OpenSSL takes these two kinds. */
export function isRootAuthority(certificate: Certificate): boolean {
  const details = detailsOf(certificate)
  if (!isSelfSigned(certificate)) return false
  if (details.basicConstraints) return certificate.isAuthority
  return details.isVersion1 || (details.keyUsage !== undefined && allowsKeyUsage(details, KEY_USAGE.keyCertSign))
}

/** Each certificate once. A repeat cannot lift the trust settings of another copy. */
export function withoutRepeats(certificates: readonly Certificate[]): Certificate[] {
  const unique = new Map<string, Certificate>()
  for (const each of certificates) {
    const earlier = unique.get(each.sha256) ?? each
    const settings = earlier === each ? [] : detailsOf(earlier).trustSettings
    unique.set(
      each.sha256,
      settings.length > 0 ? withTrustSettings(each.der, [...settings, ...detailsOf(each).trustSettings]) : each,
    )
  }
  return [...unique.values()]
}

export function withTrustSettings(der: Uint8Array, settings: TrustSettings[]): Certificate {
  const certificate = new Certificate(der)
  detailsOf(certificate).trustSettings = settings
  return certificate
}

export const joinPem = (certificates: readonly Certificate[]): string =>
  certificates.map((each) => each.toPem()).join('')

/** For a message: the subject, cut short if it is long. */
export const describe = ({ subject, names }: Certificate): string => quoted(subject || (names[0] ?? ''))

export const quoted = (name: string): string => `"${name.length > 120 ? `${name.slice(0, 120)}...` : name}"`
