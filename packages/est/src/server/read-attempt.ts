// Reads what a client sends. Nothing here decides anything.
import type { IncomingMessage } from 'node:http'
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls'
import { ErafError } from '@eraf/core'
import { Certificate, type SigningRequest } from '@eraf/x509'
import basicAuth from 'basic-auth'
import getRawBody from 'raw-body'
import { REQUEST_TYPE, readRequestBody } from '../wire.js'
import { MAX_BODY_LENGTH, MAX_CLIENT_CHAIN } from './limits.js'

export function readInvitation(authorization = ''): { username: string; token: string } {
  const given = basicAuth.parse(authorization)
  if (given) return { username: given.name, token: given.pass }
  throw new ErafError('no_invitation', 'Enrolling needs an invitation.', 'Send its username and token with HTTP Basic.')
}

/**
 * The client's certificate and, if wanted, the chain that it sent. TLS has shown that the client holds the first one's
 * key, and nothing more. Not `getPeerX509Certificate`, which gives the chain only once on a connection.
 */
export function readClientCertificates(socket: TLSSocket, withChain: boolean): [Certificate, ...Certificate[]] {
  const sent = new Set<DetailedPeerCertificate>()
  let next = socket.getPeerCertificate(withChain) as DetailedPeerCertificate | undefined
  // A root is its own issuer.
  for (; next?.raw && !sent.has(next) && sent.size < MAX_CLIENT_CHAIN; next = next.issuerCertificate) sent.add(next)
  if (sent.size === 0) {
    const hint = "Connect with the device's current certificate and key."
    throw new ErafError('no_certificate', 'Enrolling again needs a client certificate.', hint)
  }
  try {
    return [...sent].map(({ raw }) => new Certificate(raw)) as [Certificate, ...Certificate[]]
  } catch (cause) {
    throw new ErafError('not_issued', 'The client certificate cannot be read.', 'Ask for an invitation.', { cause })
  }
}

export async function readSigningRequest(request: IncomingMessage): Promise<SigningRequest> {
  const { 'content-type': type = '', 'content-length': length = null } = request.headers
  if (type.split(';')[0]?.trim().toLowerCase() !== REQUEST_TYPE) {
    throw new ErafError('wrong_content_type', 'The body has another type.', `Send 'Content-Type: ${REQUEST_TYPE}'.`)
  }
  const body = await getRawBody(request, { length, limit: MAX_BODY_LENGTH }).catch((error: getRawBody.RawBodyError) => {
    if (error.status === 413) throw new ErafError('body_too_large', 'The body is over 64 KiB.', 'Send one request.')
    throw new ErafError('invalid_request', 'The body did not arrive whole.', 'Send it again.')
  })
  return readRequestBody(body).catch((error: unknown) => {
    // An unknown type of key, say, has a code of its own, and is the client's fault all the same.
    if (!(error instanceof ErafError) || error.code === 'bad_signature') throw error
    throw new ErafError('invalid_request', error.reason, error.hint)
  })
}
