// What `inspect` knows of a file. This is its JSON; description-text.ts lays it out for a person.
import { type Container, FIELDS, type Field, type Inspection, type RecipientInfo } from '@eraf/core'
import { strictText, toBase64, toHex } from '@eraf/core/utils'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import type { Certificate, CertificateSummary } from '@eraf/x509'
import { loadKeys } from '../credentials/key-files.js'
import { isErafError } from '../io/report.js'
import { isSecret } from '../io/warnings.js'

export interface FieldDescription {
  length: number
  /** A secret without --reveal, which has neither `text` nor `base64`. */
  hidden?: true
  text?: string
  base64?: string
  certificates?: CertificateSummary[]
}

export interface SignatureDescription {
  algorithm: string
  keyId: string
  /** The subject of the container's own certificate, if its key made the signature. Nothing says to trust it. */
  subject?: string
}

export interface Description {
  file: string
  format: 'plain' | 'sealed'
  armored: boolean
  /** Whether a key opened it. */
  authenticated: boolean
  version: string | null
  suite: string | null
  recipients: RecipientInfo[]
  fields: { [F in Field]?: FieldDescription }
  /** `null` if there are named fields and no key has opened them. */
  named: Record<string, FieldDescription> | null
  signature: SignatureDescription | null
  notices: string[]
}

export async function describe(
  file: string,
  info: Inspection,
  opened: Container | undefined,
  reveal: boolean,
): Promise<Description> {
  const container = opened ?? info.container
  const goEncrypted = (opened || info.format === 'plain') && container && looksGoEncrypted(container)
  const fields: Description['fields'] = {}
  for (const field of FIELDS) if (container?.has(field)) fields[field] = await describeField(container, field, reveal)
  return {
    file,
    format: info.format,
    armored: info.armored,
    authenticated: opened !== undefined,
    version: container?.version ?? null,
    suite: info.suite ?? null,
    recipients: info.recipients,
    fields,
    named: info.hasNamed && info.format === 'sealed' && !opened ? null : describeNamed(container, reveal),
    signature: container?.has('signature') ? await describeSignature(container) : null,
    notices: [...info.notices, ...(goEncrypted ? ['go_encrypted'] : [])],
  }
}

function shownValue(bytes: Uint8Array): Pick<FieldDescription, 'text' | 'base64'> {
  const text = strictText(bytes)
  return text === undefined ? { base64: toBase64(bytes) } : { text }
}

function describeNamed(container: Container | undefined, reveal: boolean): Record<string, FieldDescription> {
  return Object.fromEntries(
    Array.from(container?.named ?? [], ([name, bytes]) => [
      name,
      { length: bytes.length, ...(reveal ? shownValue(bytes) : { hidden: true }) },
    ]),
  )
}

async function describeField(container: Container, field: Field, reveal: boolean): Promise<FieldDescription> {
  const bytes = container.get(field)
  const certificates =
    field === 'certificate' || field === 'rootCertificate' ? await certificatesIn(container, field) : []
  return {
    length: bytes.length,
    ...(isSecret(container, field) && !reveal ? { hidden: true } : shownValue(bytes)),
    ...(certificates.length > 0 && { certificates: certificates.map((certificate) => certificate.toJSON()) }),
  }
}

/** None, if the field holds something else: any bytes are allowed there. */
export async function certificatesIn(
  container: Container,
  field: 'certificate' | 'rootCertificate',
): Promise<Certificate[]> {
  if (!container.has(field)) return []
  const { certificateChain, rootCertificates } = await import('@eraf/x509')
  try {
    return field === 'certificate' ? certificateChain(container) : rootCertificates(container)
  } catch (error) {
    if (isErafError(error)) return []
    throw error
  }
}

async function describeSignature(container: Container): Promise<SignatureDescription | null> {
  const { signatureInfo, verify } = await loadKeys()
  const info = signatureInfo(container)
  if (!info) return null
  const claimed = { algorithm: info.algorithm, keyId: toHex(info.keyId) }
  const [certificate] = await certificatesIn(container, 'certificate')
  if (!certificate) return claimed
  try {
    // Anyone can write a key ID, so a name is shown only for a signature that holds.
    await verify(container, await certificate.publicKey())
    return { ...claimed, subject: certificate.subject }
  } catch (error) {
    if (isErafError(error)) return claimed
    throw error
  }
}
