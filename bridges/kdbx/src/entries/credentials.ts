// Certificate and key attachments, joined into one credential.
import { type Container, ErafError, type MaybePromise } from '@eraf/core'
import { isErafError } from '@eraf/core/internal'
import { concat, equalBytes, strictText } from '@eraf/core/utils'
import { type Credentials, certificate, certificateChain, fromPem, setCredentials } from '@eraf/x509'
import { alreadyHas, CREDENTIAL_FIELDS } from '../content/entry.js'
import { listed } from './listing.js'

/** How encrypted keys and PKCS#12 files among the attachments are opened. */
export interface AttachmentOptions {
  /** Tried after the entry's own password. A function is called with the attachment's name, and only if needed. */
  attachmentPassphrase?: string | ((attachment: string) => MaybePromise<string>)
  /** Called with a fraction from 0 to 1 during each key derivation. */
  onProgress?: (fraction: number) => void
}

const MAX_ATTACHMENTS = 16
const MAX_LENGTH = 2 ** 20

/** The result, or the `ErafError`. */
function settled<T>(work: Promise<T>): Promise<T | ErafError> {
  return work.catch((error) => (isErafError(error) ? error : Promise.reject(error)))
}

/** Fills the certificate, key and root with the attachments that belong together. Returns the others, with reasons. */
export async function addCredentials(
  container: Container,
  attachments: Map<string, Uint8Array>,
  { attachmentPassphrase: given, onProgress }: AttachmentOptions,
): Promise<Map<string, string>> {
  const leftOver = new Map<string, string>()
  const parts = new Map<string, Container>()

  async function read(name: string, bytes: Uint8Array): Promise<Container | ErafError> {
    const options = { onProgress, onSkip: (what: string) => leftOver.set(name, `It also holds ${what}.`) }
    // KeePass's SSH agents keep a key's passphrase as the password of its entry.
    const password = strictText(container.get('password')) || undefined
    const first = await settled(fromPem(bytes, { ...options, passphrase: password }))
    if (given === undefined || !isErafError(first, 'passphrase_required', 'wrong_passphrase')) return first
    const passphrase = typeof given === 'function' ? () => given(listed(name)) : given
    return settled(fromPem(bytes, { ...options, passphrase }))
  }

  try {
    for (const [index, [name, bytes]] of [...attachments].entries()) {
      if (index >= MAX_ATTACHMENTS) leftOver.set(name, 'The entry has over 16 certificate and key attachments.')
      else if (bytes.length > MAX_LENGTH) leftOver.set(name, 'It is too large for a certificate or a key.')
      else {
        const part = await read(name, bytes)
        if (part instanceof ErafError) leftOver.set(name, part.reason)
        else parts.set(name, part)
      }
    }
    return new Map([...leftOver, ...(await mergeAll(container, parts))])
  } finally {
    for (const part of parts.values()) part.wipe()
  }
}

/** In the order of merging. Keys come first, since they decide which certificate is the leaf. */
const KINDS = ['pair', 'key', 'certificate', 'root'] as const

function kindOf(part: Container): (typeof KINDS)[number] {
  if (part.has('privateKey')) return part.has('certificate') ? 'pair' : 'key'
  return part.has('certificate') ? 'certificate' : 'root'
}

/** Returns why each part that does not fit was left out. */
async function mergeAll(container: Container, parts: Map<string, Container>): Promise<Map<string, string>> {
  // A certificate that an export stored is restored byte for byte, so nothing is added to it.
  const extendsChain = !container.has('certificate')
  const reasons = new Map<string, string>()
  for (const kind of KINDS) {
    const waiting = new Map([...parts].filter(([, part]) => kindOf(part) === kind))
    // An issuer's certificate fits only after the one below it, so repeat until no more parts fit.
    for (let before = Number.POSITIVE_INFINITY; waiting.size < before; ) {
      before = waiting.size
      for (const [name, part] of waiting) {
        const reason = await merge(container, part, extendsChain)
        if (reason) reasons.set(name, reason)
        else for (const map of [waiting, reasons]) map.delete(name)
      }
    }
  }
  return reasons
}

/** Returns why the part does not fit, if it does not. */
async function merge(container: Container, part: Container, extendsChain: boolean): Promise<string | undefined> {
  const fresh = CREDENTIAL_FIELDS.filter(
    (field) => part.has(field) && !equalBytes(part.get(field), container.get(field)),
  )
  const taken = fresh.find((field) => container.has(field) && !(field === 'certificate' && extendsChain))
  if (taken) return alreadyHas(taken)
  if (fresh.length === 0) return undefined
  if (
    fresh.includes('certificate') &&
    container.has('certificate') &&
    !leadsTo(container, part) &&
    !leadsTo(part, container)
  ) {
    return 'It is not part of the chain of the certificate that the container already has.'
  }
  const refusalOf = async (credentials: Credentials): Promise<string | undefined> => {
    const result = await settled(setCredentials(container, credentials))
    return result instanceof ErafError ? result.reason : undefined
  }

  // A root certificate that matches the entry's key is the entry's certificate.
  const mayMatchKey = kindOf(part) === 'root' && container.has('privateKey') && !container.has('certificate')
  if (mayMatchKey && !(await refusalOf({ certificate: part.get('rootCertificate') }))) return undefined
  const joined = Object.fromEntries(fresh.map((field) => [field, concat([container.get(field), part.get(field)])]))
  return refusalOf(joined).finally(() => joined.privateKey?.fill(0))
}

/** Whether the upper chain overlaps or continues the lower. This compares names, and verifies nothing. */
function leadsTo(lower: Container, upper: Container): boolean {
  const { subject, sha256 } = certificate(upper)
  return certificateChain(lower).some((each) => each.sha256 === sha256 || each.issuer === subject)
}
