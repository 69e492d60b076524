import { type BytesOrText, ErafError } from '@eraf/core'
import { concat, toBytes } from '@eraf/core/utils'
import { children, contextTag, outline } from '@eraf/keys/internal/der'
import { type Part, type PartKind, readParts, wipeParts } from '@eraf/keys/parts'
import { Certificate, damagedCertificate, quoted, withoutRepeats } from '../certificate/certificate.js'
import { readName } from '../certificate/distinguished-name.js'
import { trustedCertificate } from '../certificate/trust-settings.js'
import { checkCertificateCount, checkCertificateLength, checkFileLength } from '../limits.js'

/** Certificates as PEM, DER or PKCS#7, as objects, or as a list of any of these. */
export type CertificateInput = BytesOrText | Certificate | readonly (BytesOrText | Certificate)[]

const HINTS: Partial<Record<PartKind, string>> = {
  request: 'Have a CA issue a certificate for it, and give that.',
  pkcs12: 'Import it, or read it with fromPkcs12.',
  privateKey: 'Give the certificate that belongs to it.',
  encryptedKey: 'Give the certificate that belongs to it.',
  publicKey: 'Give the certificate that was issued for it.',
}

/** The certificates in the input, in its order and without repeats. Other parts are passed over; none is an error. */
export function parseCertificates(input: CertificateInput): Certificate[] {
  const items: readonly (BytesOrText | Certificate)[] = Array.isArray(input) ? input : [input]
  const certificates: Certificate[] = []
  for (const item of items) {
    certificates.push(...(item instanceof Certificate ? [item] : parseFile(item, 'The file', (found) => found)))
    checkCertificateCount(certificates.length)
  }
  if (certificates.length === 0) throw notCertificates([], 'The list')
  return withoutRepeats(certificates)
}

/** What `use` makes of a file's certificates, of which there must be one. `what` names the file in an error. */
export function parseFile<T>(input: BytesOrText, what: string, use: (found: Certificate[], parts: Part[]) => T): T {
  return withParts(input, (parts) => {
    const certificates = certificatesAmong(parts)
    if (certificates.length === 0) throw notCertificates(parts, what)
    return use(certificates, parts)
  })
}

/** Calls `use` with the parts of a file, and zeroes them afterwards. */
export function withParts<T>(input: BytesOrText, use: (parts: Part[]) => T): T {
  const parts = fileParts(input)
  try {
    return use(parts)
  } finally {
    wipeParts(parts)
  }
}

/** The parts of a file, which may be over 1 MiB only if it holds a revocation list. */
export function fileParts(input: BytesOrText): Part[] {
  const { length } = typeof input === 'string' ? input : toBytes(input, 'The file')
  const parts = readParts(input)
  try {
    if (!parts.some(({ kind }) => kind === 'crl')) checkFileLength(length)
    checkCertificateCount(parts.length)
    return parts
  } catch (error) {
    wipeParts(parts)
    throw error
  }
}

export function certificatesAmong(parts: readonly Part[]): Certificate[] {
  const found = parts.filter(({ kind, damaged }) => kind === 'certificate' || (kind === 'pkcs7' && damaged))
  return withoutRepeats(found.map((part, index) => toCertificate(part, index, found.length)))
}

/** A certificate from a PKCS#12 file. It must pass `readParts` too, or it could be stored and then not be read again. */
export function certificateFrom(bytes: Uint8Array, index: number, total: number): Certificate {
  const [part] = readParts(bytes)
  return toCertificate({ bytes, damaged: part?.kind !== 'certificate' || part.damaged }, index, total)
}

/** In a bundle, a refusal says which certificate it is about. */
function toCertificate(part: Partial<Part> & Pick<Part, 'bytes'>, index: number, total: number): Certificate {
  const { bytes, trustSettings, where } = part
  try {
    checkCertificateLength(bytes.length)
    if (part.damaged) throw damagedCertificate()
    return trustSettings ? trustedCertificate(concat([bytes, trustSettings])) : new Certificate(bytes)
  } catch (error) {
    if (total === 1 || !(error instanceof ErafError)) throw error
    const which = `Certificate ${index + 1} of ${total}${subjectOf(bytes)}${where ? `, at ${where},` : ''}`
    const fault = error.code === 'invalid_certificate' ? 'is damaged or incomplete.' : `is refused. ${error.reason}`
    throw new ErafError(error.code, `${which} ${fault}`, 'Remove it from the file, or get a fresh copy of it.')
  }
}

/** The subject of a damaged certificate for a message, if that part can still be read. */
function subjectOf(bytes: Uint8Array): string {
  try {
    const fields = children(children(outline(bytes))[0])
    return ` (${quoted(readName(fields[contextTag(fields[0]) === 0 ? 5 : 4]).text)})`
  } catch {
    return ''
  }
}

export function notCertificates(parts: readonly Part[], what: string): ErafError {
  const found = parts.find(({ kind }) => HINTS[kind]) ?? parts[0]
  const hint = (found && (HINTS[found.kind] ?? found.hint)) ?? 'Give certificates as PEM, DER or PKCS#7.'
  const reason = found ? `${what} holds ${found.what}, not a certificate.` : `${what} holds no certificate.`
  return new ErafError(found?.hidesKeys ? 'unsupported' : 'invalid_certificate', reason, hint)
}
