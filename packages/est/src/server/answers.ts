// Turns results and errors into HTTP.
import type { OutgoingHttpHeaders } from 'node:http'
import { ErafError } from '@eraf/core'
import { toBase64 } from '@eraf/core/utils'
import type { Certificate } from '@eraf/x509'
import { toPkcs7 } from '@eraf/x509/internal'
import { CODE_HEADER } from '../wire.js'

export interface Answer {
  status: number
  headers: OutgoingHttpHeaders
  body: string | Uint8Array
}

export const TEXT = 'text/plain; charset=utf-8'

export function ok(type: string, body: Answer['body']): Answer {
  return { status: 200, headers: { 'content-type': type }, body }
}

/** The base64 has no line breaks, because strongSwan cannot read them. */
export function certificatesAnswer(certificates: readonly Certificate[]): Answer {
  return ok('application/pkcs7-mime; smime-type=certs-only', toBase64(toPkcs7(certificates)))
}

/** The errors that the client caused, by HTTP status. Their text is sent to it. */
const REFUSALS: [status: number, ...codes: string[]][] = [
  [400, 'invalid_request', 'bad_signature'],
  [401, 'no_invitation', 'invalid_invitation'],
  [403, 'invitation_expired', 'invitation_used', 'revoked', 'key_replaced', 'key_in_use'],
  [403, 'no_certificate', 'not_issued', 'is_authority', 'expired', 'name_mismatch'],
  [404, 'not_found'],
  [405, 'wrong_method'],
  [413, 'body_too_large'],
  [415, 'wrong_content_type'],
  [429, 'too_many_failures'],
]

const statusOf = ({ code }: ErafError): number | undefined => REFUSALS.find((row) => row.includes(code))?.[0]

export const isRefusal = (error: unknown): error is ErafError => error instanceof ErafError && Boolean(statusOf(error))

export function refusal(error: ErafError, more?: OutgoingHttpHeaders): Answer {
  const status = statusOf(error) ?? 400
  const challenge = status === 401 && { 'www-authenticate': 'Basic realm="est"' }
  const headers = { 'content-type': TEXT, [CODE_HEADER]: error.code, ...challenge, ...more }
  return { status, headers, body: `${error.message}\n` }
}

/** For any other error. Its text may name a path or a database, so it goes only into the log. */
export const UNAVAILABLE: Answer = {
  status: 503,
  headers: { 'content-type': TEXT, [CODE_HEADER]: 'unavailable', 'retry-after': '5' },
  body: 'The server cannot do this now, and its log says why. Try again later.\n',
}
