// Picks from a file's parts what a container can hold, and reports the rest.
import { type BytesOrText, type Container, ErafError } from '@eraf/core'
import { ifRefused, invalidArgument } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { isPrivateKey, type Part, type PartKind, privateKeyAmong, publicKeyAmong, wipeParts } from '@eraf/keys/parts'
import { isKeyOf } from '../container/private-key.js'
import { readPkcs12 } from '../pkcs12/read.js'
import { certificatesAmong, fileParts, ifContainer, notCertificates } from '../read/parse-certificates.js'
import { type Bundle, type ReadOptions, skip } from './bundle.js'

/** What the caller wants from the file. It decides which error the wrong kind of file gets. */
type Wanted = 'certificate' | 'privateKey' | 'rootCertificate' | 'either'

const PUBLIC_KINDS: PartKind[] = ['publicKey', 'request', 'crl', 'pkcs7']

const wantsCertificate = (wanted: Wanted): boolean => wanted === 'certificate' || wanted === 'rootCertificate'

/** The parts of a file, or of the PEM fields of a container. The caller wipes them. */
export function partsFor(input: BytesOrText, wanted: Wanted): Part[] {
  const parts = fileParts(input)
  if (wanted === 'either' && parts.length === 0 && decodeText(input).trim() === '') {
    throw notCertificates([], 'The file is empty: it')
  }
  if (!parts.some(({ kind }) => kind === 'container') || (wanted === 'either' && parts.length === 1)) return parts
  try {
    return ifContainer(parts, (container) => containerParts(container, wanted)) ?? []
  } finally {
    wipeParts(parts)
  }
}

/** As the root, a container gives its root or else its certificate, since a root CA may have only that. */
function containerParts(container: Container, wanted: Wanted): Part[] {
  const shown = (['rootCertificate', 'certificate', 'privateKey'] as const).filter((field) => container.has(field))
  const needed = wanted === 'privateKey' || shown[0] === wanted ? wanted : 'certificate'
  if (shown.includes(needed)) {
    return (wanted === 'rootCertificate' ? [needed] : shown).flatMap((field) => fileParts(container.get(field)))
  }
  throw new ErafError(
    needed === 'privateKey' ? 'invalid_key' : 'invalid_certificate',
    `This container has no ${needed} that can be read without a key.`,
    `Take it out with \`eraf get FILE ${wanted} -o OUT\`.`,
  )
}

/** Fills the bundle from its parts. */
export async function readBundle(bundle: Bundle, wanted: Wanted, options: ReadOptions): Promise<void> {
  const [first, more] = bundle.parts
  if (first?.kind !== 'pkcs12') return readLooseParts(bundle, wanted, options)
  if (more) skip('data after its PKCS#12 content', options, true)
  await readPkcs12(bundle, first.bytes, options)
  if (wantsCertificate(wanted) && bundle.certificates.length + bundle.trusted.length === 0) throw notCertificates([])
  if (wanted === 'privateKey' && !bundle.key) {
    throw new ErafError('invalid_key', 'The file holds no private key.', 'Export it again with its key.')
  }
}

async function readLooseParts(bundle: Bundle, wanted: Wanted, options: ReadOptions): Promise<void> {
  const { passphrase, onProgress, entry } = options
  const { parts } = bundle
  if (entry !== undefined) throw invalidArgument('Only a PKCS#12 file has entries.', 'Name no entry for this file.')
  const hasKey = parts.some(isPrivateKey)
  if (hasKey || wanted !== 'privateKey') bundle.certificates = certificatesAmong(parts)
  const hasCertificate = bundle.certificates.length > 0
  if (!hasCertificate && wantsCertificate(wanted)) throw notCertificates(parts)
  if (!hasCertificate && !hasKey && wanted === 'either' && parts[0]) throw neitherKeyNorCertificate(parts[0], parts)
  // If there is no key either, the key reader throws the best description of the file.
  if (hasKey || !hasCertificate) bundle.key = await privateKeyAmong(parts, { passphrase, onProgress })

  for (const part of parts) {
    const { kind, label, damaged, what } = part
    // EC parameters only repeat the key's curve.
    if (kind === 'certificate' || isPrivateKey(part) || label === 'EC PARAMETERS') continue
    if (kind === 'publicKey' && (await repeatsKey(part, bundle))) continue
    const mayBeSecret = !PUBLIC_KINDS.includes(kind) && !label?.endsWith('PARAMETERS')
    skip(label && damaged ? `a block of ${label}` : what, options, mayBeSecret)
  }
}

/** Whether a public key is that of the private key or of a certificate, as a JWK's is of its `x5c`. */
async function repeatsKey(part: Part, { certificates, key }: Bundle): Promise<boolean> {
  const publicKey = await publicKeyAmong([part]).catch(ifRefused(undefined))
  if (!publicKey) return false
  for (const each of certificates) if (await isKeyOf(each, { publicKey })) return true
  return key?.publicKey.equals(publicKey) ?? false
}

function neitherKeyNorCertificate({ what, hint, label, kind, hidesKeys }: Part, parts: Part[]): ErafError {
  if (label || PUBLIC_KINDS.includes(kind)) return notCertificates(parts)
  const reason = `The file is ${what}, not a certificate or a private key.`
  return new ErafError(hidesKeys ? 'unsupported' : 'invalid_key', reason, hint ?? 'Check that it is the right file.')
}
