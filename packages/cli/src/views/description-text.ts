import type { RecipientInfo } from '@eraf/core'
import { printable } from '@eraf/core/utils'
import type { CertificateSummary } from '@eraf/x509'
import { paint } from '../io/terminal.js'
import { GO_ENCRYPTED, ROOT_LOST } from '../io/warnings.js'
import type { Description, FieldDescription, SignatureDescription } from './description.js'

const DAY = 86_400_000
const LABEL_WIDTH = 18
const NOTICES: Record<string, string> = {
  root_certificate_lost: `${ROOT_LOST} Set or unset it with 'eraf set'.`,
  not_readable_by_go: 'It is too large for the Go SDK to read.',
  go_encrypted: GO_ENCRYPTED,
}

function row(label: string, lines: string[]): string[] {
  return lines.map((line, index) => `  ${(index === 0 ? label : '').padEnd(LABEL_WIDTH)}${line}`)
}

export function renderDescription(description: Description): string {
  const { file, format, armored, authenticated, version, suite, recipients, fields, named, signature, notices } =
    description
  const lines = [`${paint('bold', printable(file))}: ${format}${armored ? ', armored' : ''}`]
  if (suite) lines.push(...row('suite', [suite]), ...row('recipients', recipients.map(recipientText)))
  if (version) lines.push(...row('version', [version]))
  for (const [name, field] of Object.entries(fields)) lines.push(...row(name, fieldLines(field)))
  if (!named) lines.push(...row('named fields', [paint('dim', 'sealed')]))
  else lines.push(...row('named fields', namedLines(named)))
  lines.push(
    ...row('chain', chainTree(fields.certificate?.certificates ?? [], fields.rootCertificate?.certificates ?? [])),
  )
  if (signature) lines.push(...row('signed by', signatureLines(signature)))
  for (const notice of notices) lines.push(...row('notice', [paint('yellow', NOTICES[notice] ?? notice)]))
  if (format === 'sealed' && !authenticated) {
    lines.push(
      paint('dim', '  All this is unauthenticated. Give --key or --passphrase-file to check it and see the rest.'),
    )
  }
  return lines.join('\n')
}

function recipientText({ type, hint, name, cost }: RecipientInfo): string {
  return [
    type,
    hint,
    name && `(${name})`,
    cost && `(Argon2id: ${cost.memoryKiB} KiB, ${cost.passes} passes, ${cost.lanes} lanes)`,
  ]
    .filter(Boolean)
    .join(' ')
}

function namedLines(named: Record<string, FieldDescription>): string[] {
  const width = Math.min(40, Math.max(0, ...Object.keys(named).map(({ length }) => length)))
  return Object.entries(named).flatMap(([name, field]) =>
    fieldLines(field).map((line, index) => `${(index === 0 ? name : '').padEnd(width)}  ${line}`),
  )
}

function fieldLines({ length, hidden, text, base64 = '', certificates }: FieldDescription): string[] {
  if (certificates)
    return [`${length} bytes, ${certificates.length} certificate${certificates.length === 1 ? '' : 's'}`]
  if (hidden) return [paint('dim', `${length} bytes, hidden (--reveal shows it)`)]
  // Only PEM keeps its line ends. In other text, one could pass for a line of ours.
  if (text?.startsWith('-----BEGIN ')) return text.trimEnd().split(/\r?\n/).map(printable)
  if (text !== undefined) return [printable(text)]
  return [`${length} bytes: ${Buffer.from(base64, 'base64').toString('hex', 0, 32)}${length > 32 ? '…' : ''}`]
}

/** Arranged by the issuers' names, from the root down. Whether the signatures hold is for `check` to say. */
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

function certificateText({ subject, names, keyType, notBefore, notAfter }: CertificateSummary): string {
  const days = Math.floor((Date.parse(notAfter) - Date.now()) / DAY)
  const end = notAfter.slice(0, 10)
  let validity =
    days < 0 ? paint('red', `expired ${end}`) : paint(days < 30 ? 'yellow' : 'green', `expires ${end}, in ${days} days`)
  if (Date.parse(notBefore) > Date.now())
    validity = paint('red', `not valid before ${notBefore.slice(0, 10)}, expires ${end}`)
  return `${printable(`${subject} (${[keyType, ...names].join(', ')})`)}, ${validity}`
}

function signatureLines({ algorithm, keyId, subject }: SignatureDescription): string[] {
  return [
    `${subject ? `${printable(subject)}, ` : ''}key ${keyId}, ${algorithm}`,
    paint('dim', "not checked against a key or root that you trust; 'eraf verify' does that"),
  ]
}
