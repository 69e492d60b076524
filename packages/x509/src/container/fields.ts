// The Go SDK and Container.set store any bytes, so the fields are read as tolerantly as files are.
import { type Container, ErafError } from '@eraf/core'
import { checkContainer } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { type Certificate, isSelfSigned, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { checkUnambiguous, leafCandidates, leafFirst } from '../read/chain-order.js'
import { requiredCertificates, withParts } from '../read/parse-certificates.js'

/** A leaf, then the certificates above it. */
export type Chain = [Certificate, ...Certificate[]]

/** Ends the field if its names do not identify the leaf. Readers of PEM ignore text outside the blocks. */
const LEAF_IS_FIRST = 'The first certificate is the leaf.\n'

/** The container's own certificate: the leaf of its chain. Throws `no_certificate` if it has none. */
export function certificate(container: Container): Certificate {
  return requiredChain(container)[0]
}

export function requiredChain(container: Container): Chain {
  const [leaf, ...above] = certificateChain(container)
  if (!leaf) throw noCertificate()
  return [leaf, ...above]
}

/** The certificates in the `certificate` field, leaf first. Empty if it is unset. */
export function certificateChain(container: Container): Certificate[] {
  checkContainer(container)
  if (!container.has('certificate')) return []
  const field = container.get('certificate')
  return withParts(field, (parts) => {
    const certificates = requiredCertificates(parts, 'The certificate field')
    const isMarked = certificates.length > 1 && decodeText(field.subarray(-LEAF_IS_FIRST.length)) === LEAF_IS_FIRST
    const chain = leafFirst(certificates, isMarked ? certificates[0] : undefined)
    checkUnambiguous(parts, chain[0] as Certificate)
    return chain
  })
}

/** The certificates in the `rootCertificate` field. Empty if it is unset. */
export function rootCertificates(container: Container): Certificate[] {
  checkContainer(container)
  if (!container.has('rootCertificate')) return []
  const field = container.get('rootCertificate')
  return withParts(field, (parts) => requiredCertificates(parts, 'The rootCertificate field'))
}

/** The container's roots or, if that field is empty, the self-signed certificates of its chain. */
export function ownRoots(container: Container, chain: readonly Certificate[]): Certificate[] {
  return container.has('rootCertificate') ? rootCertificates(container) : chain.filter(isSelfSigned)
}

export function allCertificates(container: Container): Certificate[] {
  return withoutRepeats([...certificateChain(container), ...rootCertificates(container)])
}

/** The `certificate` field for a chain. It names its leaf if only the key could, since the key may be sealed. */
export function chainPem(chain: Certificate[]): string {
  return joinPem(chain) + (leafCandidates(chain)[0] === chain[0] ? '' : LEAF_IS_FIRST)
}

export function refuseLostRoot(container: Container): void {
  if (!container.notices.includes('root_certificate_lost')) return
  const reason = 'The container has lost its root certificate, and TLS would trust every public CA in its place.'
  throw new ErafError('root_certificate_lost', reason, 'Set the root certificate again, or delete that field.')
}

export function noCertificate(): ErafError {
  const hint =
    'Add one with `eraf set FILE --certificate F` or setCredentials, or make a container with `eraf cert issue`.'
  return new ErafError('no_certificate', 'The container has no certificate.', hint)
}
