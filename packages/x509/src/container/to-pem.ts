import type { Container } from '@eraf/core'
import { refuseNamedFields } from '@eraf/core/utils'
import { type Certificate, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { certificateChain, noCertificate, rootCertificates } from './fields.js'
import { storedKeyPem } from './stored-key-pem.js'

/** One PEM bundle: the chain, the roots, then the private key, unencrypted. Refuses a container with named fields. */
export function toPem(container: Container): string {
  const certificates = joinPem(allCertificates(container))
  refuseNamedFields(container, 'PEM')
  if (container.has('privateKey')) return certificates + storedKeyPem(container, certificateChain(container)[0])
  if (certificates === '') throw noCertificate()
  return certificates
}

export function allCertificates(container: Container): Certificate[] {
  return withoutRepeats([...certificateChain(container), ...rootCertificates(container)])
}
