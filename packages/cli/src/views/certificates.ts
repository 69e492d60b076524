// A file of its own, so that `inspect` loads the reader of certificates only when needed, and no more of that package.
import type { Container } from '@eraf/core'
import { unlessRefused } from '@eraf/core/internal'
import { type Certificate, certificateChain, rootCertificates } from '@eraf/x509'

/** None, if the field holds something else: any bytes are allowed there. */
export function certificatesIn(container: Container, field: 'certificate' | 'rootCertificate'): Certificate[] {
  return (
    unlessRefused(() => (field === 'certificate' ? certificateChain(container) : rootCertificates(container))) ?? []
  )
}
