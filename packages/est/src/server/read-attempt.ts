// Reads what a client sends.
import type { IncomingMessage } from 'node:http'
import type { DetailedPeerCertificate, TLSSocket } from 'node:tls'
import { ErafError } from '@eraf/core'
import { Certificate, readRequest, type SigningRequest } from '@eraf/x509'
import basicAuth from 'basic-auth'
import getRawBody from 'raw-body'
import { decodeBody, REQUEST_TYPE } from '../wire.js'
import { MAX_BODY_LENGTH, MAX_CLIENT_CHAIN } from './limits.js'

export function readInvitation(authorization = ''): { username: string; token: string } {
  const given = basicAuth.parse(authorization)
  if (given) return { username: given.name, token: given.pass }
  throw new ErafError('no_invitation', 'Enrolling needs an invitation.', 'Send its username and token with HTTP Basic.')
}

/**
 * The client's certificate and, if wanted, the chain that it sent. TLS has proved only that the client holds the first
 * one's key. `getPeerX509Certificate` is not used, because it gives the chain only once on a connection.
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

/** The request in the body, with its signature verified. */
export async function readSigningRequest(request: IncomingMessage): Promise<SigningRequest> {
  const { 'content-type': type = '', 'content-length': length = null } = request.headers
  if (type.split(';')[0]?.trim().toLowerCase() !== REQUEST_TYPE) {
    throw new ErafError('wrong_content_type', 'The body has another type.', `Send 'Content-Type: ${REQUEST_TYPE}'.`)
  }
  const body = await getRawBody(request, { length, limit: MAX_BODY_LENGTH }).catch((error: getRawBody.RawBodyError) => {
    if (error.status === 413) throw new ErafError('body_too_large', 'The body is over 64 KiB.', 'Send one request.')
    throw new ErafError('invalid_request', 'The body is incomplete.', 'Send it again.')
  })
  return readRequest(decodeBody(body)).catch((error: unknown) => {
    // Errors such as an unknown key type have other codes, but are the client's fault too.
    if (!(error instanceof ErafError) || error.code === 'bad_signature') throw error
    throw new ErafError('invalid_request', error.reason, error.hint)
  })
}
