import type { RecipientInfo } from '@eraf/core'
import { fromBase64, printable, toHex } from '@eraf/core/utils'
import type { CertificateSummary } from '@eraf/x509'
import { ROOT_LOST } from '../io/containers.js'
import { counted, paint } from '../io/terminal.js'
import type { Description, FieldDescription, SignatureDescription } from './description.js'

const DAY = 86_400_000
const LABEL_WIDTH = 16
const NOTICES: Record<string, string> = {
  root_certificate_lost: `${ROOT_LOST} Set or unset it with 'eraf set'.`,
  not_readable_by_go: 'It is too large for the Go SDK to read.',
  go_encrypted: "The fields look encrypted by the Go SDK, which is unsafe. Convert the file with 'eraf migrate'.",
}
const UNAUTHENTICATED = '  All this is unauthenticated. Give --key or --passphrase-file to check it and see the rest.'

/** Puts the label before the first line, and indents the others as far. */
function labelled(label: string, lines: string[], width: number): string[] {
  return lines.map((line, index) => `${(index === 0 ? label : '').padEnd(width)}  ${line}`)
}

export function renderDescription(description: Description): string {
  const { file, format, armored, version, suite, recipients, fields, named, signature, notices } = description
  const lines = [`${paint('bold', printable(file))}: ${format}${armored ? ', armored' : ''}`]
  const add = (label: string, values: string[]): void => {
    for (const line of labelled(label, values, LABEL_WIDTH)) lines.push(`  ${line}`)
  }
  if (suite) add('suite', [suite])
  add('recipients', recipients.map(recipientText))
  if (version) add('version', [version])
  for (const [name, field] of Object.entries(fields)) add(name, fieldLines(field))
  add('named fields', named ? namedLines(named) : [paint('dim', 'sealed')])
  add('chain', chainTree(fields.certificate?.certificates ?? [], fields.rootCertificate?.certificates ?? []))
  if (signature) add('signed by', signatureLines(signature))
  for (const notice of notices) add('notice', [paint('yellow', NOTICES[notice] ?? notice)])
  if (format === 'sealed' && !description.authenticated) lines.push(paint('dim', UNAUTHENTICATED))
  return lines.join('\n')
}

function recipientText({ type, hint, name, cost }: RecipientInfo): string {
  const stretching = cost && `(Argon2id: ${cost.memoryKiB} KiB, ${cost.passes} passes, ${cost.lanes} lanes)`
  return [type, hint, name && `(${name})`, stretching].filter(Boolean).join(' ')
}

function namedLines(named: Record<string, FieldDescription>): string[] {
  const width = Math.min(40, Math.max(0, ...Object.keys(named).map(({ length }) => length)))
  return Object.entries(named).flatMap(([name, field]) => labelled(name, fieldLines(field), width))
}

function fieldLines({ length, hidden, text, base64 = '', certificates }: FieldDescription): string[] {
  if (certificates) return [`${length} bytes, ${counted(certificates.length, 'certificate')}`]
  if (hidden) return [paint('dim', `${length} bytes, hidden (--reveal shows it)`)]
  // Only PEM keeps its line ends. In other text, they could be used to fake a line of this report.
  if (text?.startsWith('-----BEGIN ')) return text.trimEnd().split(/\r?\n/).map(printable)
  if (text !== undefined) return [printable(text)]
  return [`${length} bytes: ${toHex((fromBase64(base64) as Uint8Array).subarray(0, 32))}${length > 32 ? '…' : ''}`]
}

/** Arranged by the issuers' names, from the root down. No signature is verified here; `check` does that. */
function chainTree(chain: CertificateSummary[], roots: CertificateSummary[]): string[] {
  const left = new Set(new Map([...roots, ...chain.toReversed()].map((one) => [one.sha256, one])).values())
  const lines: string[] = []
  const add = (certificate: CertificateSummary, depth: number): void => {
    if (!left.delete(certificate)) return
    lines.push(`${depth > 0 ? `${'   '.repeat(depth - 1)}└─ ` : ''}${certificateText(certificate)}`)
    for (const other of left) if (other.issuer === certificate.subject) add(other, depth + 1)
  }
  for (const certificate of left) add(certificate, 0)
  return lines
}

function certificateText(certificate: CertificateSummary): string {
  const { subject, names, keyType } = certificate
  return `${printable(`${subject} (${[keyType, ...names].join(', ')})`)}, ${validityText(certificate)}`
}

function validityText({ notBefore, notAfter }: CertificateSummary): string {
  const [start, end] = [notBefore.slice(0, 10), notAfter.slice(0, 10)]
  if (Date.parse(notBefore) > Date.now()) return paint('red', `not valid before ${start}, expires ${end}`)
  const days = Math.floor((Date.parse(notAfter) - Date.now()) / DAY)
  if (days < 0) return paint('red', `expired ${end}`)
  return paint(days < 30 ? 'yellow' : 'green', `expires ${end}, in ${days} days`)
}

function signatureLines({ algorithm, keyId, subject }: SignatureDescription): string[] {
  return [
    `${subject ? `${printable(subject)}, ` : ''}key ${keyId}, ${algorithm}`,
    paint('dim', "not checked against a key or root that you trust; 'eraf verify' does that"),
  ]
}
