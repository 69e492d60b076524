// What travels between the two sides: RFC 7030, with the corrections of RFC 8951.
import { ErafError } from '@eraf/core'
import { fromBase64, toBase64 } from '@eraf/core/utils'
import { type Certificate, parseCertificates, readRequest, type SigningRequest, toPkcs7 } from '@eraf/x509'

export const EST_PATH = '/.well-known/est'
export const REQUEST_TYPE = 'application/pkcs10'
export const CERTIFICATES_TYPE = 'application/pkcs7-mime; smime-type=certs-only'
/** Carries a refusal's code. EST itself has only a status and a sentence. */
export const CODE_HEADER = 'eraf-code'

/** Base64 without line breaks, which strongSwan would not read. */
export const writeCertificates = (certificates: readonly Certificate[]): string => toBase64(toPkcs7(certificates))

export const readCertificates = (body: Uint8Array): Certificate[] => parseCertificates(decodeBody(body))

/** The request in a body, with its signature checked. */
export const readRequestBody = async (body: Uint8Array): Promise<SigningRequest> => readRequest(decodeBody(body))

const PEM_LINE = /-----(?:BEGIN|END) (?:NEW )?CERTIFICATE REQUEST-----/g
const DER_SEQUENCE = 0x30

/** White space is allowed anywhere. So are the two lines of PEM, which people with curl leave in. */
function decodeBody(body: Uint8Array): Uint8Array {
  const text = new TextDecoder().decode(body)
  const der = fromBase64(text.replace(PEM_LINE, ''))
  if (der?.[0] === DER_SEQUENCE) return der
  throw new ErafError('invalid_request', 'The body is not DER in base64.', "Encode it with 'openssl base64'.")
}

/** The name by which a client says, in ALPN, that it knows this root. */
export const protocolOf = (root: Certificate): string => `eraf-root/${root.keyFingerprint}`
