// Turns results and errors into HTTP.
import type { OutgoingHttpHeaders } from 'node:http'
import { ErafError } from '@eraf/core'
import { CODE_HEADER } from '../wire.js'

export interface Answer {
  status: number
  headers: OutgoingHttpHeaders
  body: string | Uint8Array
}

export const TEXT = 'text/plain; charset=utf-8'
const RETRY_AFTER_SECONDS = '5'

export const ok = (type: string, body: Answer['body']): Answer => ({
  status: 200,
  headers: { 'content-type': type },
  body,
})

/** The errors that are the client's. Their text is meant for it. */
const STATUS = new Map([
  ['invalid_request', 400],
  ['bad_signature', 400],
  ['no_invitation', 401],
  ['invalid_invitation', 401],
  ['invitation_expired', 403],
  ['invitation_used', 403],
  ['no_certificate', 403],
  ['not_issued', 403],
  ['revoked', 403],
  ['key_replaced', 403],
  ['is_authority', 403],
  ['expired', 403],
  ['name_mismatch', 403],
  ['key_in_use', 403],
  ['not_found', 404],
  ['wrong_method', 405],
  ['body_too_large', 413],
  ['wrong_content_type', 415],
  ['too_many_failures', 429],
])

export const isRefusal = (error: unknown): error is ErafError => error instanceof ErafError && STATUS.has(error.code)

export function refusal({ code, message }: ErafError, headers: OutgoingHttpHeaders = {}): Answer {
  const status = STATUS.get(code) ?? 400
  const challenge = status === 401 && { 'www-authenticate': 'Basic realm="est"' }
  return {
    status,
    headers: { 'content-type': TEXT, [CODE_HEADER]: code, ...challenge, ...headers },
    body: `${message}\n`,
  }
}

/** Any other error is the server's. Its text may name a path or a database, so it goes only into the log. */
export function unavailable(): Answer {
  const headers = { 'content-type': TEXT, [CODE_HEADER]: 'unavailable', 'retry-after': RETRY_AFTER_SECONDS }
  return { status: 503, headers, body: 'The server cannot do this now, and its log says why. Try again later.\n' }
}
