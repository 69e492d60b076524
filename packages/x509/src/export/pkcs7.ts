import type { Bytes } from '@eraf/core'
import { explicit, integer, oid, sequence, set } from '@eraf/keys/internal/der'
import { exportedDer } from '../certificate/certificate.js'
import { DATA, SIGNED_DATA } from '../pkcs12/ids.js'
import { type CertificateInput, parseCertificates } from '../read/parse-certificates.js'

/** The certificates, in their order, as a "certs-only" PKCS#7 in DER: a .p7b file, or an answer of EST. */
export function toPkcs7(certificates: CertificateInput): Bytes {
  const all = parseCertificates(certificates).map(exportedDer)
  const content = sequence(integer(1), set(), sequence(oid(DATA)), explicit(0, all), set())
  return sequence(oid(SIGNED_DATA), explicit(0, content))
}
