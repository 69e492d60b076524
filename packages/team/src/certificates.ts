import { type Container, ErafError } from '@eraf/core'
import type { Certificate } from '@eraf/x509'

/** None, if the field holds something else: any bytes are allowed there. */
export async function certificatesIn(container: Container, name: string): Promise<Certificate[]> {
  if ((name !== 'certificate' && name !== 'rootCertificate') || !container.has(name)) return []
  const { certificateChain, rootCertificates } = await import('@eraf/x509')
  try {
    return name === 'certificate' ? certificateChain(container) : rootCertificates(container)
  } catch (error) {
    if (error instanceof ErafError) return []
    throw error
  }
}
