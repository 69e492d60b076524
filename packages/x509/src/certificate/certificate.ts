import { type Bytes, ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { equalBytes, sha256, toHex } from '@eraf/core/utils'
import { type PublicKey, parsePublicKey } from '@eraf/keys'
import * as asn1 from '@eraf/keys/internal/der'
import { writePem } from '@eraf/keys/pem'
import { sha1 } from '#primitives'
import { checkLimit } from '../limits.js'
import { BACKDATING, DAY } from '../time.js'
import { commonNameOf, type DistinguishedName, readName } from './distinguished-name.js'
import { allowsKeyUsage, type Extensions, KEY_USAGE, readExtensions, taggedFields } from './extensions.js'
import { formatGeneralName } from './general-name.js'
import { type KeyInfo, readKeyInfo } from './key-info.js'
import { readSerialNumber } from './serial-number.js'
import { readSigned, type Signed, type Verdict, verifySigned } from './signature.js'
import { blockingMark, type TrustSettings } from './trust-settings.js'

/** The parts of a certificate that only this package reads. */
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
  /** One for each TRUSTED CERTIFICATE block that it was read from. */
  trustSettings: TrustSettings[]
  /** Set on a root that is trusted only for chains through one of these CAs, by the fingerprints of their keys. */
  onlyThrough?: string[]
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

/** Gives this package, and no caller, the private details. The class sets it. */
export let detailsOf: (certificate: Certificate) => Details

/** A parsed X.509 certificate. Parsing does not validate it: `check` does. Its text is safe to print. */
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
  /** In lower-case hex, as the thumbprints are. A negative one starts with a minus. */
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
    const details = asn1.reading(() => readDetails(der), damagedCertificate)
    this.#details = details
    this.subject = details.subject.text
    this.issuer = details.issuer.text
    this.commonName = commonNameOf(details.subject)
    this.names = details.names.map(formatGeneralName)
    this.serialNumber = details.serial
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
    return this.#details.authoritySerial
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

  /** PEM in lines of 64 that end in LF. Throws if its file marks it as rejected or not for TLS: PEM would lose that. */
  toPem(): string {
    return writePem('CERTIFICATE', exportedDer(this))
  }

  toJSON(): CertificateSummary {
    const { subject, issuer, commonName, serialNumber, isAuthority, keyType, sha1, sha256 } = this
    const [names, notBefore, notAfter] = [[...this.names], this.notBefore.toISOString(), this.notAfter.toISOString()]
    return { subject, issuer, commonName, names, serialNumber, notBefore, notAfter, isAuthority, keyType, sha1, sha256 }
  }
}

function readDetails(input: Uint8Array): Details {
  checkLimit('certificateLength', input.length)
  asn1.ensure(input instanceof Uint8Array)
  // A copy, because the input may be a field that is wiped later.
  const der = new Uint8Array(input)
  const tree = asn1.parse(der)
  const signed = readSigned(tree)
  const fields = asn1.children(tree.children[0], asn1.TAG.SEQUENCE)
  const isVersion1 = asn1.contextTag(fields[0]) !== 0
  const [serial, algorithm, issuer, validity, subject, spki, ...optional] = isVersion1 ? fields : fields.slice(1)
  const [notBefore, notAfter, extra] = asn1.children(validity, asn1.TAG.SEQUENCE)
  // [1] and [2] are unique IDs, which nothing uses.
  const [misplaced, , , extensions] = taggedFields(optional, 3)
  // RFC 5280 section 4.1.1.2: the algorithm inside the signed part must be the one outside it.
  asn1.ensure(equalBytes(signed.algorithm, asn1.raw(algorithm)) && !extra && !misplaced)
  return {
    der,
    isVersion1,
    serial: readSerialNumber(asn1.expect(serial, asn1.TAG.INTEGER).content),
    subject: readName(subject),
    issuer: readName(issuer),
    notBefore: asn1.readTime(notBefore),
    notAfter: asn1.readTime(notAfter),
    key: readKeyInfo(spki),
    signed,
    trustSettings: [],
    ...readExtensions(extensions ? [asn1.children(extensions)[0]] : []),
  }
}

export function checkCertificate(certificate: Certificate): void {
  if (certificate instanceof Certificate) return
  throw invalidArgument('This is not a Certificate.', 'Get one from certificate(container) or parseCertificates.')
}

export function damagedCertificate(): ErafError {
  return new ErafError('invalid_certificate', 'A certificate is damaged or incomplete.', 'Get a fresh copy of it.')
}

/** The DER to write out. No format that we write keeps trust settings, so a certificate that needs them is refused. */
export function exportedDer(certificate: Certificate): Uint8Array {
  const { der, trustSettings } = detailsOf(certificate)
  const mark = blockingMark(trustSettings)
  if (!mark) return der
  throw new ErafError(
    'invalid_certificate',
    `The file marks the certificate ${describe(certificate)} as ${mark}, and without that mark it would be trusted for all.`,
    'Remove that TRUSTED CERTIFICATE block, or lift the limit with `openssl x509 -in FILE -out plain.pem`.',
  )
}

/** Whether the issuer's key made the signature. */
export function verifyBy(issuer: Certificate, signed: Signed): Promise<Verdict> {
  return verifySigned(signed, detailsOf(issuer).key.spki, () => issuer.publicKey())
}

/** Whether the names and key IDs say that `issuer` signed `certificate`. The signature is not verified. */
export function namesAsIssuer(certificate: Certificate, issuer: Certificate): boolean {
  const { issuer: name, authorityKeyId, authoritySerial } = detailsOf(certificate)
  const { subject, subjectKeyId, serial } = detailsOf(issuer)
  if (name.key !== subject.key || (authoritySerial && authoritySerial !== serial)) return false
  return !authorityKeyId || !subjectKeyId || equalBytes(authorityKeyId, subjectKeyId)
}

export const isSelfSigned = (certificate: Certificate): boolean => namesAsIssuer(certificate, certificate)

/** Whether it may sign certificates as a root. Old roots have no CA flag, and OpenSSL accepts these two kinds. */
export function isRootAuthority(certificate: Certificate): boolean {
  const details = detailsOf(certificate)
  if (!isSelfSigned(certificate)) return false
  if (details.basicConstraints) return certificate.isAuthority
  return details.isVersion1 || (details.keyUsage !== undefined && allowsKeyUsage(details, KEY_USAGE.keyCertSign))
}

export const mayIssue = (certificate: Certificate): boolean => certificate.isAuthority || isRootAuthority(certificate)

/** Each certificate once, with the trust settings of all its copies: a repeat must not lift those of another. */
export function withoutRepeats(certificates: readonly Certificate[]): Certificate[] {
  const unique = new Map<string, Certificate>()
  for (const each of certificates) {
    const earlier = unique.get(each.sha256) ?? each
    const inherited = earlier === each ? [] : detailsOf(earlier).trustSettings
    const trustSettings = [...inherited, ...detailsOf(each).trustSettings]
    unique.set(each.sha256, inherited.length > 0 ? withTrust(each, { trustSettings }) : each)
  }
  return [...unique.values()]
}

/** A copy with other limits on what it is trusted for. */
export function withTrust(original: Certificate, limits: Pick<Details, 'trustSettings' | 'onlyThrough'>): Certificate {
  const copy = new Certificate(detailsOf(original).der)
  Object.assign(detailsOf(copy), limits)
  return copy
}

export const joinPem = (all: readonly Certificate[]): string => all.map((each) => each.toPem()).join('')

/** For a message: the subject, cut short if it is long. */
export const describe = ({ subject, names }: Certificate): string => quoted(subject || (names[0] ?? ''))

export const quoted = (name: string): string => `"${name.length > 120 ? `${name.slice(0, 120)}...` : name}"`
