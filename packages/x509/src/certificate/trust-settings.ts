// OpenSSL's TRUSTED CERTIFICATE: a certificate, then the uses that it is trusted for and, under [0], rejected for.
import { children, contextTag, parse, parseFirst, reading, readOid, TAG } from '@eraf/keys/internal/der'
import { ANY_USE, Certificate, damagedCertificate, detailsOf, withTrustSettings } from './certificate.js'

/** Reads the whole of such a block. */
export function trustedCertificate(block: Uint8Array): Certificate {
  return reading(() => {
    const { bytes } = parseFirst(block)
    if (bytes.length === block.length) return new Certificate(block)
    const fields = children(parse(block.subarray(bytes.length)), TAG.SEQUENCE)
    const trusted = fields[0]?.tag === TAG.SEQUENCE ? fields[0].children.map(readOid) : undefined
    const rejected = fields.filter((field) => contextTag(field) === 0).flatMap((field) => children(field).map(readOid))
    return withTrustSettings(bytes, [{ trusted, rejected }])
  }, damagedCertificate)
}

/** Whether its settings allow the use with this OID. If the use is not known, any rejection may be meant for it. */
export function isTrustedFor(certificate: Certificate, use: string | undefined): boolean {
  const covers = (uses: string[]): boolean => uses.some((each) => use === undefined || each === use || each === ANY_USE)
  return detailsOf(certificate).trustSettings.every(
    ({ trusted, rejected }) => !covers(rejected) && (!trusted || covers(trusted)),
  )
}
