// The client's side of EST, over one connection that trusts only the given roots.
import { once } from 'node:events'
import type { IncomingMessage } from 'node:http'
import { Agent, type AgentOptions, request } from 'node:https'
import { ErafError } from '@eraf/core'
import { printable, toBase64 } from '@eraf/core/utils'
import { type Certificate, readRequest } from '@eraf/x509'
import getRawBody from 'raw-body'
import { CODE_HEADER, EST_PATH, protocolOf, REQUEST_TYPE, readCertificates } from '../wire.js'

const TIMEOUT_MS = 30_000
const MAX_ANSWER_LENGTH = 1024 * 1024
/** The refusals that a program can tell apart. Any other is `refused`. */
const REFUSALS =
  /^(?:invalid_(?:invitation|request)|invitation_(?:expired|used)|not_issued|revoked|key_replaced|expired|key_in_use)$/
/** OpenSSL's verdicts on a chain, and Node's on a name. */
const UNTRUSTED = /CERT|UNABLE_TO_VERIFY|INVALID_(?:CA|PURPOSE)|PATH_LENGTH/

/** The server is away or busy, so the same request may work later. */
export class Unavailable extends ErafError {
  readonly retryAfterMs: number

  constructor(reason: string, retryAfterMs = 0) {
    super('server_unavailable', reason, 'Try again later.')
    this.retryAfterMs = retryAfterMs
  }
}

/** Where the operations are. A URL may have the well-known path already, with a label for one CA of several. */
export function baseOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined
  if (parsed?.protocol !== 'https:' || parsed.username || parsed.password || parsed.search || parsed.hash) {
    throw new ErafError('invalid_argument', "The server's URL is not valid.", 'Give one like https://ca.example:8443.')
  }
  const path = parsed.pathname.replace(/\/+$/, '')
  return parsed.origin + (path.includes(EST_PATH) ? path : path + EST_PATH)
}

export class Client {
  readonly #base: string
  readonly #host: string
  readonly #agent: Agent
  readonly #signal: AbortSignal | undefined

  constructor(
    url: string,
    roots: readonly Certificate[],
    own: Pick<AgentOptions, 'cert' | 'key'>,
    signal?: AbortSignal,
  ) {
    this.#base = baseOf(url)
    this.#host = new URL(url).host
    this.#signal = signal
    this.#agent = new Agent({
      ...own,
      ca: roots.map((root) => root.toPem()),
      // Said outright, so that NODE_TLS_REJECT_UNAUTHORIZED cannot send a token to a stranger.
      rejectUnauthorized: true,
      ALPNProtocols: ['http/1.1', ...roots.slice(0, 8).map(protocolOf)],
      keepAlive: true,
    })
  }

  /** The CA's chain and roots. */
  authorities(): Promise<Certificate[]> {
    return this.#call('cacerts')
  }

  /** `auth` is `USERNAME:TOKEN`. Without it, the client's certificate is renewed. */
  async certify(requestPem: string, auth?: string): Promise<Certificate[]> {
    const { der } = await readRequest(requestPem)
    return this.#call(auth ? 'simpleenroll' : 'simplereenroll', toBase64(der), auth)
  }

  close(): void {
    this.#agent.destroy()
  }

  async #call(operation: string, body?: string, auth?: string): Promise<Certificate[]> {
    const timeout = AbortSignal.timeout(TIMEOUT_MS)
    const sending = request(`${this.#base}/${operation}`, {
      agent: this.#agent,
      auth,
      signal: this.#signal ? AbortSignal.any([this.#signal, timeout]) : timeout,
      ...(body && { method: 'POST', headers: { 'content-type': REQUEST_TYPE } }),
    })
    let response: IncomingMessage
    let answer: Buffer
    try {
      // An error after the headers also ends the body, and is met there.
      sending.on('error', () => {})
      response = (await once(sending.end(body), 'response'))[0]
      answer = await getRawBody(response, { limit: MAX_ANSWER_LENGTH })
    } catch (error) {
      this.#signal?.throwIfAborted()
      throw this.#unreachable(timeout.aborted ? 'no answer in 30 s' : (error as NodeJS.ErrnoException).code)
    }
    if (response.statusCode !== 200) throw this.#refused(response, answer)
    try {
      return readCertificates(answer)
    } catch (cause) {
      throw new ErafError('bad_answer', `${this.#host} sent no certificates.`, 'Is it an EST server?', { cause })
    }
  }

  #unreachable(cause = 'a broken answer'): ErafError {
    if (!UNTRUSTED.test(cause)) return new Unavailable(`${this.#host} cannot be reached (${cause}).`)
    return new ErafError(
      'untrusted_server',
      `The certificate of ${this.#host} is not trusted (${cause}).`,
      "Check this device's clock, that the URL's host is a --name of the server, and that a new CA serves with --trust.",
    )
  }

  #refused({ statusCode: status = 0, headers }: IncomingMessage, body: Buffer): ErafError {
    if (status === 202 || status === 408 || status === 429 || status >= 500) {
      const seconds = Math.min(Number(headers['retry-after']) || 0, 3600)
      return new Unavailable(`${this.#host} cannot answer now (status ${status}).`, seconds * 1000)
    }
    const code = String(headers[CODE_HEADER])
    const isText = headers['content-type']?.startsWith('text/plain') ?? true
    const said = isText ? printable(body.toString('utf8', 0, 400).trim()) : ''
    const reason = `${this.#host} refused (status ${status}).`
    return new ErafError(REFUSALS.test(code) ? code : 'refused', reason, said || 'Check the URL.')
  }
}
