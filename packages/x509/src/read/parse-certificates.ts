import { type BytesOrText, ErafError } from '@eraf/core'
import {
  children,
  contextTag,
  expect,
  isSequence,
  parse,
  parseFirst,
  raw,
  reading,
  readOid,
} from '../certificate/asn1.js'
import { Certificate, damagedCertificate, withoutRepeats } from '../certificate/certificate.js'
import { checkCertificateCount } from '../limits.js'
import { type Block, type BlockKind, readBlocks } from './blocks.js'

/** Certificates as PEM, DER or PKCS#7, as objects, or as a list of any of these. */
export type CertificateInput = BytesOrText | Certificate | readonly (BytesOrText | Certificate)[]

const SIGNED_DATA = '1.2.840.113549.1.7.2'

const MISTAKES: Partial<Record<BlockKind, [what: string, hint: string]>> = {
  request: ['a signing request (CSR)', 'Have a CA issue a certificate for it, and give that.'],
  pkcs12: ['PKCS#12', 'Import it, or read it with fromPkcs12.'],
  privateKey: ['a private key', 'Give the certificate that belongs to it.'],
  publicKey: ['a public key', 'Give the certificate that was issued for it.'],
}

/** The certificates in the input, in its order and without repeats. Other blocks are passed over; none is an error. */
export function parseCertificates(input: CertificateInput): Certificate[] {
  const parts: readonly (BytesOrText | Certificate)[] = Array.isArray(input) ? input : [input]
  const certificates: Certificate[] = []
  for (const part of parts) {
    certificates.push(...(part instanceof Certificate ? [part] : parseFile(part, 'The file')))
    checkCertificateCount(certificates.length)
  }
  if (certificates.length === 0) throw notCertificates([], 'The list')
  return withoutRepeats(certificates)
}

/** `what` names the input in an error. */
export function parseFile(input: BytesOrText, what: string): Certificate[] {
  const blocks = readBlocks(input)
  for (const { kind, der } of blocks) if (kind === 'privateKey') der.fill(0)
  const certificates = certificatesIn(blocks)
  if (certificates.length === 0) throw notCertificates(blocks, what)
  return certificates
}

export function certificatesIn(blocks: readonly Block[]): Certificate[] {
  const encodings = blocks.flatMap((block) => reading(() => encodingsIn(block), damagedCertificate))
  checkCertificateCount(encodings.length)
  return withoutRepeats(encodings.map((der) => new Certificate(der)))
}

export function notCertificates(blocks: readonly Block[], what: string): ErafError {
  const mistake = blocks.map(({ kind }) => MISTAKES[kind]).find(Boolean)
  const reason = mistake ? `${what} holds ${mistake[0]}, not a certificate.` : `${what} holds no certificate.`
  return new ErafError('invalid_certificate', reason, mistake?.[1] ?? 'Give certificates as PEM, DER or PKCS#7.')
}

function encodingsIn({ kind, der, label }: Block): Uint8Array[] {
  if (kind === 'pkcs7') return pkcs7Certificates(der)
  if (kind !== 'certificate') return []
  return [label === 'TRUSTED CERTIFICATE' ? withoutTrustSettings(der) : der]
}

// RFC 5652 section 5.1.
function pkcs7Certificates(der: Uint8Array): Uint8Array[] {
  const [type, wrapper] = children(parse(der))
  if (readOid(type) !== SIGNED_DATA) return []
  const list = children(children(wrapper)[0]).find((field) => contextTag(field) === 0)
  return list ? children(list).map(raw) : []
}

// OpenSSL appends the uses that a certificate is trusted for and, under [0], those that it is rejected for.
function withoutTrustSettings(der: Uint8Array): Uint8Array {
  const certificate = raw(parseFirst(der))
  if (certificate.length === der.length) return der
  const settings = parse(der.subarray(certificate.length))
  expect(isSequence(settings))
  if (!children(settings).some((field) => contextTag(field) === 0)) return certificate
  throw new ErafError(
    'invalid_certificate',
    'The file marks a certificate as rejected, and without that mark it would be trusted.',
    'Remove that TRUSTED CERTIFICATE block.',
  )
}
