// The client's two calls to an EST server.
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { type RequestOptions as HttpsOptions, request } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ConnectionOptions } from 'node:tls'
import { type Container, ErafError } from '@eraf/core'
import { invalidArgument, unlessRefused } from '@eraf/core/internal'
import { decodeText, printable, toBase64 } from '@eraf/core/utils'
import { withPrivateKey } from '@eraf/keys'
import { type Certificate, createRequest, parseCertificates, type RequestOptions, readRequest } from '@eraf/x509'
import getRawBody from 'raw-body'
import { CODE_HEADER, decodeBody, EST_PATH, protocolOf, REQUEST_TYPE } from '../wire.js'

/** A server, and how to call it. */
export interface Endpoint {
  url: URL
  /** The only roots that are trusted. */
  roots: readonly Certificate[]
  /** An invitation's `USERNAME:TOKEN` to enrol, or the device's certificate and key to renew. */
  login: Pick<HttpsOptions, 'auth' | 'cert' | 'key'>
  signal: AbortSignal | undefined
  /** The time until which a call is repeated while the server is unavailable. */
  retryUntil?: number
}

const TIMEOUT_MS = 30_000
const MAX_ANSWER_LENGTH = 1024 * 1024
/** The server's error codes that reach the caller. Any other becomes `refused`. */
const REFUSALS =
  /^(?:invalid_(?:invitation|request)|invitation_(?:expired|used)|not_issued|revoked|key_replaced|expired|key_in_use)$/
/** The codes of OpenSSL for a bad chain, and of Node for a wrong name. */
const UNTRUSTED = /CERT|UNABLE_TO_VERIFY|INVALID_(?:CA|PURPOSE)|PATH_LENGTH/

/** The server is down or busy, so the same request may work later. */
export class Unavailable extends ErafError {
  readonly retryAfterMs: number

  constructor(reason: string, retryAfterMs = 0) {
    super('server_unavailable', reason, 'Try again later.')
    this.retryAfterMs = retryAfterMs
  }
}

/** The URL that the operations are under. It may have the well-known path already, with a label for one CA of several. */
export function parseServerUrl(text: string): URL {
  const url = URL.parse(text)
  if (url?.protocol !== 'https:' || url.username || url.password || url.search || url.hash) {
    throw invalidArgument("The server's URL is not valid.", 'Give one like https://ca.example:8443.')
  }
  const path = url.pathname.replace(/\/+$/, '')
  return new URL(`${url.origin}${path.includes(EST_PATH) ? path : path + EST_PATH}/`)
}

/** The CA's chain and roots. It sends no token, but a server may demand the device's certificate on every connection. */
export const fetchAuthorities = (server: Endpoint): Promise<Certificate[]> =>
  callWithRetries(server, 'cacerts', { ...server.login, auth: undefined })

/** Has the server certify a key. Gives that key's certificate, and then the others that the server sent. */
export function requestCertificate(
  server: Endpoint,
  privateKey: string | Container,
  subject: RequestOptions,
): Promise<[Certificate, ...Certificate[]]> {
  return withPrivateKey(privateKey, async (key) => {
    const { der } = await readRequest(await createRequest(key, subject))
    const options = { ...server.login, method: 'POST', headers: { 'content-type': REQUEST_TYPE } }
    const sent = await callWithRetries(server, options.auth ? 'simpleenroll' : 'simplereenroll', options, toBase64(der))
    const leaf = sent.find(({ keyFingerprint }) => keyFingerprint === key.publicKey.fingerprint)
    if (!leaf) throw badAnswer("It has no certificate for this device's key.")
    return [leaf, ...sent.filter((other) => other !== leaf)]
  })
}

export function badAnswer(cause: string): ErafError {
  const hint = "Check the URL and the server's CA, and try again."
  return new ErafError('bad_answer', `The server's answer is not valid. ${cause}`, hint)
}

async function callWithRetries(...args: Parameters<typeof call>): Promise<Certificate[]> {
  const [{ retryUntil = 0, signal }] = args
  for (;;) {
    try {
      return await call(...args)
    } catch (error) {
      if (!(error instanceof Unavailable)) throw error
      const wait = Math.max(error.retryAfterMs, 500)
      if (!(Date.now() + wait < retryUntil)) throw error
      await sleep(wait, undefined, { signal })
    }
  }
}

async function call(server: Endpoint, operation: string, options: HttpsOptions, body?: string): Promise<Certificate[]> {
  const { url, roots, signal } = server
  const tls: ConnectionOptions = {
    ca: roots.map((root) => root.toPem()),
    // Explicit, so that NODE_TLS_REJECT_UNAUTHORIZED=0 cannot send a token to an unverified server.
    rejectUnauthorized: true,
    ALPNProtocols: ['http/1.1', ...roots.slice(0, 8).map(protocolOf)],
  }
  const timeout = AbortSignal.timeout(TIMEOUT_MS)
  const limit = AbortSignal.any(signal ? [signal, timeout] : [timeout])
  const sending = request(new URL(operation, url), { ...options, ...tls, agent: false, signal: limit })
  let response: IncomingMessage
  let answer: Buffer
  try {
    // An error after the headers also ends the body, so `getRawBody` reports it.
    sending.on('error', () => {})
    response = (await once(sending.end(body), 'response'))[0]
    answer = await getRawBody(response, { limit: MAX_ANSWER_LENGTH })
  } catch (error) {
    sending.destroy()
    signal?.throwIfAborted()
    throw unreachable(url, timeout.aborted ? 'no answer in 30 s' : (error as NodeJS.ErrnoException).code)
  }
  if (response.statusCode !== 200) throw refused(url, response, answer)
  const certificates = unlessRefused(() => parseCertificates(decodeBody(answer)))
  if (!certificates) throw badAnswer(`It has no certificates, so ${url.host} may not be an EST server.`)
  return certificates
}

function unreachable({ host }: URL, cause = 'a broken answer'): ErafError {
  if (!UNTRUSTED.test(cause)) return new Unavailable(`${host} cannot be reached (${cause}).`)
  return new ErafError(
    'untrusted_server',
    `The certificate of ${host} is not trusted (${cause}).`,
    "Check this device's clock, that the URL's host is a --name of the server, and that a new CA serves with --trust.",
  )
}

function refused({ host }: URL, { statusCode: status = 0, headers }: IncomingMessage, body: Buffer): ErafError {
  if (status === 202 || status === 408 || status === 429 || status >= 500) {
    const seconds = Math.min(Number(headers['retry-after']) || 0, 3600)
    return new Unavailable(`${host} cannot answer now (status ${status}).`, seconds * 1000)
  }
  const code = String(headers[CODE_HEADER])
  const isText = headers['content-type']?.startsWith('text/plain') ?? true
  const hint = (isText && printable(decodeText(body.subarray(0, 400)).trim())) || 'Check the URL.'
  return new ErafError(REFUSALS.test(code) ? code : 'refused', `${host} refused (status ${status}).`, hint)
}
