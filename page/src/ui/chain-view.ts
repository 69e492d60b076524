// One container's certificates, and which of them the user's root vouches for.
import type { CertificateSummary } from '@eraf/x509'
import { badge, element } from './dom.js'
import { timeLine } from './time-line.js'

export function chainView(certificates: CertificateSummary[], vouchedFor: string[]): HTMLElement {
  const isPartlyVouchedFor = vouchedFor.length > 0 && certificates.some(({ sha256 }) => !vouchedFor.includes(sha256))
  const lines = certificates.map((certificate) => {
    const { subject, issuer, isAuthority, sha256 } = certificate
    const role = isAuthority ? (subject === issuer ? 'Root authority' : 'Issuing authority') : 'Certificate'
    const standing = vouchedFor.includes(sha256) ? badge('good', 'Verified') : badge('caution', 'Not verified')
    return { certificate, labels: [element('span', 'muted', role), isPartlyVouchedFor && standing] }
  })
  return timeLine(lines)
}
