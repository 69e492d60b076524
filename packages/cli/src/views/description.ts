// What `inspect` knows of a file. This is its JSON; description-text.ts lays it out for a person.
import { type Container, FIELDS, type Field, type Inspection, type RecipientInfo, SECRET_FIELDS } from '@eraf/core'
import { holdsPrivateKey, ifRefused } from '@eraf/core/internal'
import { strictText, toBase64, toHex } from '@eraf/core/utils'
import { looksGoEncrypted } from '@eraf/crypto-aesgcm/go'
import type { Certificate, CertificateSummary } from '@eraf/x509'
import { loadKeys } from '../credentials/keys.js'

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
  /** The subject of the container's own certificate, if its key made the signature. Its chain is not checked. */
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
  opened?: Container,
  reveal = false,
): Promise<Description> {
  const container = opened ?? info.container
  const isReadable = opened !== undefined || info.format === 'plain'
  const fields: Description['fields'] = {}
  for (const field of FIELDS) if (container?.has(field)) fields[field] = await describeField(container, field, reveal)
  const named = Array.from(container?.named ?? [], ([name, bytes]) => [name, describeValue(bytes, reveal)])
  return {
    file,
    format: info.format,
    armored: info.armored,
    authenticated: opened !== undefined,
    version: container?.version ?? null,
    suite: info.suite ?? null,
    recipients: info.recipients,
    fields,
    named: info.hasNamed && !isReadable ? null : Object.fromEntries(named),
    signature: container?.has('signature') ? await describeSignature(container) : null,
    notices: [...info.notices, ...(isReadable && container && looksGoEncrypted(container) ? ['go_encrypted'] : [])],
  }
}

function describeValue(bytes: Uint8Array, isShown: boolean): FieldDescription {
  if (!isShown) return { length: bytes.length, hidden: true }
  const text = strictText(bytes)
  return { length: bytes.length, ...(text === undefined ? { base64: toBase64(bytes) } : { text }) }
}

async function describeField(container: Container, field: Field, reveal: boolean): Promise<FieldDescription> {
  const bytes = container.get(field)
  const isSecret = SECRET_FIELDS.includes(field) || holdsPrivateKey(bytes)
  const certificates = (await certificatesIn(container, field)).map((certificate) => certificate.toJSON())
  return { ...describeValue(bytes, reveal || !isSecret), ...(certificates.length > 0 && { certificates }) }
}

async function certificatesIn(container: Container, field: Field): Promise<Certificate[]> {
  if (!container.has(field) || (field !== 'certificate' && field !== 'rootCertificate')) return []
  return (await import('./certificates.js')).certificatesIn(container, field)
}

async function describeSignature(container: Container): Promise<SignatureDescription | null> {
  const { signatureInfo, verify } = await loadKeys()
  const info = signatureInfo(container)
  if (!info) return null
  const [certificate] = await certificatesIn(container, 'certificate')
  // Anyone can write a key ID, so a name is shown only for a signature that verifies.
  const verified = certificate?.publicKey().then((key) => verify(container, key))
  const subject = await verified?.then(() => certificate?.subject, ifRefused(undefined))
  return { algorithm: info.algorithm, keyId: toHex(info.keyId), subject }
}
