// The Go SDK and Container.set store any bytes, so the fields are read as tolerantly as files are.
import { type Container, ErafError } from '@eraf/core'
import type { Part } from '@eraf/keys/parts'
import { checkContainer } from '../arguments.js'
import type { Certificate } from '../certificate/certificate.js'
import { checkOneReading, leafFirst } from '../read/chain-order.js'
import { parseFile } from '../read/parse-certificates.js'

/** The container's own certificate: the leaf of its chain. Throws `no_certificate` if it has none. */
export function certificate(container: Container): Certificate {
  const [leaf] = certificateChain(container)
  if (!leaf) throw noCertificate()
  return leaf
}

/** The certificates in the `certificate` field, leaf first. Empty if it is unset. */
export function certificateChain(container: Container): Certificate[] {
  return readField(container, 'certificate', (certificates, parts) => {
    const chain = leafFirst(certificates)
    checkOneReading(parts, chain[0] as Certificate)
    return chain
  })
}

/** The certificates in the `rootCertificate` field. Empty if it is unset. */
export function rootCertificates(container: Container): Certificate[] {
  return readField(container, 'rootCertificate', (certificates) => certificates)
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
