// Chooses among a file's parts what a container can hold, and names the rest.

import { type BytesOrText, ErafError, inspect } from '@eraf/core'
import { ifRefused } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { isPrivateKey, type Part, privateKeyAmong, publicKeyAmong, wipeParts } from '@eraf/keys/parts'
import { invalidArgument } from '../arguments.js'
import { isKeyOf } from '../container/private-key.js'
import { type Bundle, type ReadOptions, skip } from './bundle.js'
import { certificatesAmong, fileParts, notCertificates } from './parse-certificates.js'

/** What the caller wants from the file. It decides which error the wrong kind of file gets. */
export type Wanted = 'certificate' | 'privateKey' | 'rootCertificate' | 'either'

/** Takes a file apart at once, since its bytes may change while we wait. A container stands for its PEM fields. */
export function partsFor(input: BytesOrText, wanted: Wanted): Part[] {
  const parts = fileParts(input)
  if (wanted === 'either' && parts.length === 0 && decodeText(input).trim() === '') {
    throw notCertificates([], 'The file is empty: it')
  }
  const packed = parts.find(({ kind }) => kind === 'container')
  if (!packed || (wanted === 'either' && parts.length === 1)) return parts
  try {
    if (parts.length === 1) return containerParts(packed.bytes, wanted)
    const reason = 'The file is ambiguous: it holds an ERAF container and more.'
    throw new ErafError('invalid_certificate', reason, 'Keep only the part that you mean.')
  } finally {
    wipeParts(parts)
  }
}

/** As the root, a container gives its own root, or else its certificate: an authority's is its root. */
function containerParts(bytes: Uint8Array, wanted: Wanted): Part[] {
  const { container } = inspect(bytes)
  const shown = (['rootCertificate', 'certificate', 'privateKey'] as const).filter((field) => container?.has(field))
  const needed = wanted === 'privateKey' || shown[0] === wanted ? wanted : 'certificate'
  if (container && shown.includes(needed)) {
    return (wanted === 'rootCertificate' ? [needed] : shown).flatMap((field) => fileParts(container.get(field)))
  }
  throw new ErafError(
    needed === 'privateKey' ? 'invalid_key' : 'invalid_certificate',
    `This container has no ${needed} that can be read without a key.`,
    `Take it out with \`eraf get FILE ${wanted} -o OUT\`.`,
  )
}

const wantsCertificate = (wanted: Wanted): boolean => wanted === 'certificate' || wanted === 'rootCertificate'

/** Adds the certificates and the key among its parts to `bundle`. */
export async function readBundle(bundle: Bundle, wanted: Wanted, options: ReadOptions): Promise<void> {
  const [first, more] = bundle.parts
  if (first?.kind === 'pkcs12') {
    if (more) skip('data after its PKCS#12 content', options, true)
    const { readPkcs12 } = await import('../pkcs12/read.js')
    await readPkcs12(bundle, first.bytes, options)
  } else await readLoose(bundle, wanted, options)
  if (wantsCertificate(wanted) && bundle.certificates.length + bundle.trusted.length === 0) {
    throw notCertificates([], 'The file')
  }
  if (wanted === 'privateKey' && bundle.keys.length === 0) {
    throw new ErafError('invalid_key', 'The file holds no private key.', 'Export it again with its key.')
  }
}

async function readLoose(bundle: Bundle, wanted: Wanted, options: ReadOptions): Promise<void> {
  const { passphrase, onProgress, entry } = options
  const { parts, certificates, keys } = bundle
  if (entry !== undefined) throw invalidArgument('Only a PKCS#12 file has entries.', 'Name no entry for this file.')
  const hasKey = parts.some(isPrivateKey)
  if (hasKey || wanted !== 'privateKey') certificates.push(...certificatesAmong(parts))
  if (certificates.length === 0 && wantsCertificate(wanted)) throw notCertificates(parts, 'The file')
  if (certificates.length === 0 && wanted === 'either' && !hasKey && parts[0]) throw neither(parts)
  // Without a key, the key reader says best what the file is.
  if (hasKey || certificates.length === 0) keys.push(await privateKeyAmong(parts, { passphrase, onProgress }))
  for (const part of parts) {
    // EC parameters only repeat the key's curve.
    if (part.kind === 'certificate' || isPrivateKey(part) || part.label === 'EC PARAMETERS') continue
    if (part.kind === 'publicKey' && (await isKept(part, bundle))) continue
    skip(part.label && part.damaged ? `a block of ${part.label}` : part.what, options, mayBeSecret(part))
  }
}

/** A part of an unknown kind counts as a secret. */
function mayBeSecret({ kind, label }: Part): boolean {
  return !['publicKey', 'request', 'crl', 'pkcs7'].includes(kind) && !label?.endsWith('PARAMETERS')
}

/** Whether a public key only repeats the private key or a certificate, as a JWK does its `x5c`. */
async function isKept(part: Part, { certificates, keys }: Bundle): Promise<boolean> {
  const publicKey = await publicKeyAmong([part]).catch(ifRefused(undefined))
  if (!publicKey) return false
  for (const each of certificates) if (await isKeyOf(each, { publicKey })) return true
  return keys.some((key) => key.publicKey.equals(publicKey))
}

function neither(parts: Part[]): ErafError {
  const [{ what, hint, label, kind, hidesKeys }] = parts as [Part]
  if (label || ['request', 'crl', 'pkcs7', 'publicKey'].includes(kind)) return notCertificates(parts, 'The file')
  const reason = `The file is ${what}, not a certificate or a private key.`
  const code = hidesKeys ? 'unsupported' : 'invalid_key'
  return new ErafError(code, reason, hint ?? 'Check that it is the right file.')
}
