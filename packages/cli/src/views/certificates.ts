// Kept apart, so that `inspect` loads only the certificate reader of @eraf/x509, and only when needed.
import type { Container } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { type Certificate, certificateChain, rootCertificates } from '@eraf/x509'

/** None, if the field holds something else: any bytes are allowed there. */
export function certificatesIn(container: Container, field: 'certificate' | 'rootCertificate'): Certificate[] {
  return (
    unlessRefused(() => (field === 'certificate' ? certificateChain(container) : rootCertificates(container))) ?? []
  )
}
