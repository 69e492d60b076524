import type { Container } from '@eraf/core'
import { type Certificate, joinPem, withoutRepeats } from '../certificate/certificate.js'
import { certificateChain, noCertificate, rootCertificates } from './fields.js'
import { storedKeyPem } from './stored-key-pem.js'

/** One PEM bundle: the chain, the roots, then the private key, unencrypted. Other fields have no place in it. */
export function toPem(container: Container): string {
  const certificates = joinPem(allCertificates(container))
  if (container.has('privateKey')) return certificates + storedKeyPem(container)
  if (certificates === '') throw noCertificate()
  return certificates
}

export function allCertificates(container: Container): Certificate[] {
  return withoutRepeats([...certificateChain(container), ...rootCertificates(container)])
}
