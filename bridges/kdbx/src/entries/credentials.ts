// Certificate and key attachments. `@eraf/x509` is loaded only for an entry that has one.
import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { concat, decodeText, equalBytes, strictText } from '@eraf/core/utils'
import { alreadyHas, type Report } from '../content/entry.js'
import { MAX_CREDENTIAL_ATTACHMENTS, MAX_CREDENTIAL_LENGTH } from '../limits.js'
import { listed } from './listing.js'

/** How encrypted keys and PKCS#12 files among the attachments are opened. */
export interface AttachmentOptions {
  /** Tried after the entry's own password. A function is called with the attachment's name, and only if needed. */
  attachmentPassphrase?: string | ((attachment: string) => MaybePromise<string>)
  /** Called with a fraction from 0 to 1 during each key derivation. */
  onProgress?: (fraction: number) => void
}

type X509 = typeof import('@eraf/x509')

const CREDENTIAL_FIELDS = ['certificate', 'privateKey', 'rootCertificate'] as const
const EXTENSION = /\.(pem|crt|cer|der|key|p7b|p8|p12|pfx|jwk|ppk)$/i
const PEM_START = /-----BEGIN [A-Z0-9 ]{0,20}(CERTIFICATE|PRIVATE KEY|PKCS7)-----/

/** By its name, or by the start of PEM or of a long DER sequence. Whether it is one is for `@eraf/x509` to say. */
export function looksLikeCredential(name: string, bytes: Uint8Array): boolean {
  const isDer = bytes[0] === 0x30 && (bytes[1] === 0x81 || bytes[1] === 0x82)
  return isDer || EXTENSION.test(name) || PEM_START.test(decodeText(bytes.subarray(0, 16_384)))
}

/** Its result, or the refusal. */
function settled<T>(work: Promise<T>): Promise<T | ErafError> {
  return work.catch((error) => (error instanceof ErafError ? error : Promise.reject(error)))
}

/** Fills the certificate, key and root with the attachments that belong together, and reports the others. */
export async function addCredentials(
  container: Container,
  attachments: Map<string, Uint8Array>,
  options: AttachmentOptions,
  report: Report,
): Promise<void> {
  const x509 = await import('@eraf/x509')
  const password = strictText(container.get('password')) || undefined
  const parts = new Map<string, Container>()
  try {
    for (const [index, [name, bytes]] of [...attachments].entries()) {
      if (index >= MAX_CREDENTIAL_ATTACHMENTS) report(name, 'The entry has over 16 certificate and key attachments.')
      else if (bytes.length > MAX_CREDENTIAL_LENGTH) report(name, 'It is too large for a certificate or a key.')
      else {
        const part = await readAttachment(x509, name, bytes, password, options, report)
        if (part instanceof ErafError) report(name, part.reason)
        else parts.set(name, part)
      }
    }
    await mergeAll(x509, container, parts, report)
  } finally {
    for (const part of parts.values()) part.wipe()
  }
}

async function readAttachment(
  x509: X509,
  name: string,
  bytes: Uint8Array,
  password: string | undefined,
  { attachmentPassphrase: given, onProgress }: AttachmentOptions,
  report: Report,
): Promise<Container | ErafError> {
  const onSkip = (what: string) => report(name, `It also holds ${what}.`)
  const read = (passphrase?: string | (() => MaybePromise<string>)) =>
    settled(x509.fromPem(bytes, { passphrase, onProgress, onSkip }))
  // KeePass's SSH agents keep a key's passphrase as the password of its entry.
  const first = await read(password)
  const isLocked = first instanceof ErafError && ['passphrase_required', 'wrong_passphrase'].includes(first.code)
  if (!isLocked || given === undefined) return first
  return read(typeof given === 'function' ? () => given(listed(name)) : given)
}

/** Keys come first, as they decide which certificate is the leaf; roots last. */
function rank(part: Container): number {
  if (part.has('privateKey')) return part.has('certificate') ? 0 : 1
  return part.has('certificate') ? 2 : 3
}

async function mergeAll(
  x509: X509,
  container: Container,
  parts: Map<string, Container>,
  report: Report,
): Promise<void> {
  // A certificate that an export stored is restored byte for byte, so nothing is added to it.
  const extendsChain = !container.has('certificate')
  for (const level of [0, 1, 2, 3]) {
    const waiting = new Map([...parts].filter(([, part]) => rank(part) === level))
    const reasons = new Map<string, string>()
    // An issuer's certificate fits only once the one below it is in.
    for (let before = Number.POSITIVE_INFINITY; waiting.size < before; ) {
      before = waiting.size
      for (const [name, part] of waiting) {
        const reason = await merge(x509, container, part, extendsChain)
        if (reason) reasons.set(name, reason)
        else waiting.delete(name)
      }
    }
    for (const name of waiting.keys()) report(name, reasons.get(name))
  }
}

/** Returns why the part does not fit, if it does not. */
async function merge(
  x509: X509,
  container: Container,
  part: Container,
  extendsChain: boolean,
): Promise<string | undefined> {
  const fresh = CREDENTIAL_FIELDS.filter(
    (field) => part.has(field) && !equalBytes(part.get(field), container.get(field)),
  )
  const taken = fresh.find((field) => container.has(field) && !(field === 'certificate' && extendsChain))
  if (taken) return alreadyHas(taken)
  if (fresh.length === 0) return undefined
  if (fresh.includes('certificate') && container.has('certificate') && !areOneChain(x509, container, part)) {
    return 'It is not part of the chain of the certificate that the container already has.'
  }
  const set = (credentials: Parameters<X509['setCredentials']>[1]) =>
    settled(x509.setCredentials(container, credentials))

  // A root that comes with its own key is the entry's certificate.
  const mayBeOwn = rank(part) === 3 && container.has('privateKey') && !container.has('certificate')
  if (mayBeOwn && !((await set({ certificate: part.get('rootCertificate') })) instanceof ErafError)) return undefined
  const credentials = Object.fromEntries(fresh.map((field) => [field, concat([container.get(field), part.get(field)])]))
  const result = await set(credentials)
  credentials.privateKey?.fill(0)
  return result instanceof ErafError ? result.reason : undefined
}

/** Whether one chain overlaps or continues the other. This sorts attachments by name, and verifies nothing. */
function areOneChain(x509: X509, one: Container, other: Container): boolean {
  const leadsTo = (lower: Container, upper: Container): boolean => {
    const { subject, sha256 } = x509.certificate(upper)
    return x509.certificateChain(lower).some((each) => each.sha256 === sha256 || each.issuer === subject)
  }
  return leadsTo(one, other) || leadsTo(other, one)
}
