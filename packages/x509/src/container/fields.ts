// The Go SDK and Container.set store any bytes, so the fields are read as tolerantly as files are.
import { type Container, ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import type { Part } from '@eraf/keys/parts'
import { checkContainer } from '../arguments.js'
import { type Certificate, isSelfSigned, joinPem } from '../certificate/certificate.js'
import { checkOneReading, leafCandidates, leafFirst } from '../read/chain-order.js'
import { parseFile } from '../read/parse-certificates.js'

/** Readers of PEM pass over text outside the blocks. */
const LEAF_IS_FIRST = 'The first certificate is the leaf.\n'

/** The container's own certificate: the leaf of its chain. Throws `no_certificate` if it has none. */
export function certificate(container: Container): Certificate {
  const [leaf] = certificateChain(container)
  if (!leaf) throw noCertificate()
  return leaf
}

/** The certificates in the `certificate` field, leaf first. Empty if it is unset. */
export function certificateChain(container: Container): Certificate[] {
  return readField(container, 'certificate', (certificates, parts) => {
    const end = container.get('certificate').subarray(-LEAF_IS_FIRST.length)
    const isMarked = certificates.length > 1 && decodeText(end) === LEAF_IS_FIRST
    const chain = leafFirst(certificates, isMarked ? certificates[0] : undefined)
    checkOneReading(parts, chain[0] as Certificate)
    return chain
  })
}

/** The certificates in the `rootCertificate` field. Empty if it is unset. */
export function rootCertificates(container: Container): Certificate[] {
  return readField(container, 'rootCertificate', (certificates) => certificates)
}

/** The container's roots or, if that field is empty, the self-signed certificates of its chain. */
export function ownRoots(container: Container, chain: readonly Certificate[]): Certificate[] {
  return container.has('rootCertificate') ? rootCertificates(container) : chain.filter(isSelfSigned)
}

/** The `certificate` field for a chain. If only the key could tell its leaf, the field says so: the key may be sealed. */
export function chainPem(chain: Certificate[]): string {
  return joinPem(chain) + (leafCandidates(chain)[0] === chain[0] ? '' : LEAF_IS_FIRST)
}

export function refuseLostRoot(container: Container): void {
  if (container.notices.includes('root_certificate_lost')) {
    throw new ErafError(
      'root_certificate_lost',
      'The container has lost its root certificate, and TLS would trust every public CA in its place.',
      'Set the root certificate again, or delete that field.',
    )
  }
}

export function noCertificate(): ErafError {
  return new ErafError(
    'no_certificate',
    'The container has no certificate.',
    'Add one with `eraf set FILE --certificate F` or setCredentials, or make a container with `eraf cert issue`.',
  )
}

function readField(
  container: Container,
  field: 'certificate' | 'rootCertificate',
  arrange: (certificates: Certificate[], parts: Part[]) => Certificate[],
): Certificate[] {
  checkContainer(container)
  return container.has(field) ? parseFile(container.get(field), `The ${field} field`, arrange) : []
}
