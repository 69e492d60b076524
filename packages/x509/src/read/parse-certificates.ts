import { type BytesOrText, Container, ErafError, inspect } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { toBytes } from '@eraf/core/utils'
import { children, contextTag, outline, reading } from '@eraf/keys/internal/der'
import { type Part, type PartKind, readParts, wipeParts } from '@eraf/keys/parts'
import { Certificate, damagedCertificate, quoted, withoutRepeats, withTrust } from '../certificate/certificate.js'
import { readName } from '../certificate/distinguished-name.js'
import { readTrustSettings } from '../certificate/trust-settings.js'
import { checkLimit } from '../limits.js'

/** Certificates as PEM, DER or PKCS#7, as objects, or as a list of any of these. */
export type CertificateInput = BytesOrText | Certificate | readonly (BytesOrText | Certificate)[]

const HINTS: Partial<Record<PartKind, string>> = {
  request: 'Have a CA issue a certificate for it, and give that.',
  pkcs12: 'Import it, or read it with fromPkcs12.',
  privateKey: 'Give the certificate that belongs to it.',
  encryptedKey: 'Give the certificate that belongs to it.',
  publicKey: 'Give the certificate that was issued for it.',
}

/** The certificates in the input, in its order and without repeats. Other parts are ignored. Throws if there is none. */
export function parseCertificates(input: CertificateInput): Certificate[] {
  const items: readonly (BytesOrText | Certificate)[] = Array.isArray(input) ? input : [input]
  const certificates: Certificate[] = []
  for (const item of items) {
    certificates.push(...(item instanceof Certificate ? [item] : withParts(item, requiredCertificates)))
    checkLimit('fileEntries', certificates.length)
  }
  if (certificates.length === 0) throw notCertificates([], 'The list')
  return withoutRepeats(certificates)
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
    if (!parts.some(({ kind }) => kind === 'crl')) checkLimit('fileLength', length)
    checkLimit('fileEntries', parts.length)
    return parts
  } catch (error) {
    wipeParts(parts)
    throw error
  }
}

/** If the file is a container, calls `use` with the fields that it shows without a key, and wipes them afterwards. */
export function ifContainer<T>(parts: Part[], use: (shown: Container, isSealed: boolean) => T): T | undefined {
  const found = parts.find(({ kind }) => kind === 'container')
  if (!found) return undefined
  if (parts.length > 1) {
    const reason = 'The file is ambiguous: it holds an ERAF container and more.'
    throw new ErafError('invalid_certificate', reason, 'Keep only the part that you mean.')
  }
  const { container = new Container(), format } = inspect(found.bytes)
  try {
    return use(container, format === 'sealed')
  } finally {
    container.wipe()
  }
}

export function certificatesAmong(parts: readonly Part[]): Certificate[] {
  const found = parts.filter(({ kind, damaged }) => kind === 'certificate' || (kind === 'pkcs7' && damaged))
  return withoutRepeats(found.map(toCertificate))
}

/** Throws if there is none. `what` names the file in that error. */
export function requiredCertificates(parts: readonly Part[], what?: string): Certificate[] {
  const certificates = certificatesAmong(parts)
  if (certificates.length === 0) throw notCertificates(parts, what)
  return certificates
}

/** For `map`. If there are several, an error says which one it is about. */
export function toCertificate(part: Partial<Part> & Pick<Part, 'bytes'>, index: number, all: unknown[]): Certificate {
  const { bytes, trustSettings, where } = part
  try {
    checkLimit('certificateLength', bytes.length)
    if (part.damaged) throw damagedCertificate()
    const certificate = new Certificate(bytes)
    const settings = trustSettings && reading(() => readTrustSettings(trustSettings), damagedCertificate)
    return settings ? withTrust(certificate, { trustSettings: [settings] }) : certificate
  } catch (error) {
    if (all.length === 1 || !(error instanceof ErafError)) throw error
    const subject = unlessRefused(() => ` (${quoted(subjectOf(bytes))})`) ?? ''
    const which = `Certificate ${index + 1} of ${all.length}${subject}${where ? `, at ${where},` : ''}`
    const fault = error.code === 'invalid_certificate' ? 'is damaged or incomplete.' : `is refused. ${error.reason}`
    throw new ErafError(error.code, `${which} ${fault}`, 'Remove it from the file, or get a fresh copy of it.')
  }
}

/** Reads only the subject, which may be intact in a damaged certificate. */
function subjectOf(bytes: Uint8Array): string {
  const fields = children(children(outline(bytes))[0])
  return readName(fields[contextTag(fields[0]) === 0 ? 5 : 4]).text
}

export function notCertificates(parts: readonly Part[], what = 'The file'): ErafError {
  const found = parts.find(({ kind }) => HINTS[kind]) ?? parts[0]
  const hint = (found && (HINTS[found.kind] ?? found.hint)) ?? 'Give certificates as PEM, DER or PKCS#7.'
  const reason = found ? `${what} holds ${found.what}, not a certificate.` : `${what} holds no certificate.`
  return new ErafError(found?.hidesKeys ? 'unsupported' : 'invalid_certificate', reason, hint)
}
