// The wire format that server and client share: RFC 7030, with the corrections of RFC 8951.
import { ErafError } from '@eraf/core'
import { decodeText, fromBase64 } from '@eraf/core/utils'
import type { Certificate } from '@eraf/x509'

export const EST_PATH = '/.well-known/est'
export const REQUEST_TYPE = 'application/pkcs10'
/** Carries the error code of a refusal. EST itself has only a status and a sentence. */
export const CODE_HEADER = 'eraf-code'

const PEM_LINE = /-----(?:BEGIN|END) (?:NEW )?CERTIFICATE REQUEST-----/g
const DER_SEQUENCE = 0x30

/** The DER in a body. It allows white space, and the two lines of PEM, which people with curl leave in. */
export function decodeBody(body: Uint8Array): Uint8Array {
  const der = fromBase64(decodeText(body).replace(PEM_LINE, ''))
  if (der?.[0] === DER_SEQUENCE) return der
  throw new ErafError('invalid_request', 'The body is not DER in base64.', "Encode it with 'openssl base64'.")
}

/** The ALPN protocol name by which a client says that it trusts this root. */
export const protocolOf = (root: Certificate): string => `eraf-root/${root.keyFingerprint}`
