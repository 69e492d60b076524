import { once } from 'node:events'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { createServer } from 'node:https'
import { type AddressInfo, isIPv6 } from 'node:net'
import { type Authority, openRegistrar, type RegistrarOptions } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { inRange, invalidArgument, readOptions } from '@eraf/core/internal'
import { guardConnections } from './connections.js'
import { HTTP_LIMITS } from './limits.js'
import { describeError, type Log, type LogEntry } from './log.js'
import { createRoutes } from './routes.js'
import { TlsIdentity } from './tls-identity.js'

/** Options of `serve`. */
export interface ServeOptions extends RegistrarOptions {
  /** The host names and addresses by which devices reach the server. */
  name: string | readonly string[]
  /** The address to listen on: 127.0.0.1 unless set. */
  host?: string
  /** 8443 unless set. With 0, any free one. */
  port?: number
  /** The server's certificate and key, in place of those that it makes for itself. */
  tls?: Container
  /** The lifetime of the certificate that it makes for itself, and renews at half of that: 90 days unless set. */
  tlsDays?: number
  /** Takes each line of the log. Unless set, they go to standard output as JSON. */
  log?: (entry: LogEntry) => void
}

/** A server that is listening. */
export interface Server {
  /** With its first name, and the port that it listens on. */
  readonly url: string
  /** Uses another container in place of `tls`, as after its renewal. */
  setTls(container: Container): Promise<void>
  /** Answers the requests that have begun, and stops. The authority stays open. */
  close(): Promise<void>
}

const OPTIONS = ['name', 'host', 'port', 'days', 'grace', 'trust', 'crl', 'previous', 'tls', 'tlsDays', 'log']
const printJson = (entry: LogEntry): void => console.log(JSON.stringify(entry))

/** Starts an EST server for the authority. */
export async function serve(authority: Authority, options: ServeOptions): Promise<Server> {
  const settings = readOptions(options, OPTIONS)
  const { name, host = '127.0.0.1', port = 8443, tls, tlsDays = 90, log: write = printJson, ...policy } = settings
  const names = [name ?? []].flat()
  if (!names[0]) throw invalidArgument('The server has no name.', 'Give the host in its URL.')
  if (!inRange(port, 0, 65_535)) throw invalidArgument('The port is not valid.', 'Give a number up to 65535.')
  const log: Log = (entry) => write({ time: new Date().toISOString(), ...entry })

  const given = tls?.clone()
  const registrar = await openRegistrar(authority, policy)
  const identity = new TlsIdentity({ authority, previous: policy.previous, registrar, names, days: tlsDays })
  await (given ? identity.use(given).finally(() => given.wipe()) : identity.renew())
  // Fails at the start if the record cannot be read or the CA's key does not sign.
  await authority.list()

  const answer = createRoutes(authority, registrar, identity, log)
  const stopping = new AbortController()
  const inFlight = new Set<Promise<unknown>>()
  const server = createServer({ ...HTTP_LIMITS, ...identity.serverOptions() }, (request, response) => {
    const answered = answer(request).then(({ status, headers, body }) => {
      // Closing saves reading the rest of a body that was refused.
      const closing = (stopping.signal.aborted || !request.complete) && { connection: 'close' }
      const always = { 'content-length': Buffer.byteLength(body), 'cache-control': 'no-cache' }
      response.writeHead(status, { ...headers, ...always, ...closing }).end(body)
    })
    const done = Promise.all([answered, sentOrDisconnected(request, response)]).finally(() => inFlight.delete(done))
    inFlight.add(done)
  })
  const stopServer = guardConnections(server)
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new ErafError('cannot_listen', `Cannot listen on ${host}:${port} (${code}).`, 'Choose another with --listen.')
  })
  server.on('error', (error) => log({ event: 'error', ...describeError(error) }))
  const renewing = identity.keepRenewed(server, log, stopping.signal)
  const url = `https://${isIPv6(names[0]) ? `[${names[0]}]` : names[0]}:${(server.address() as AddressInfo).port}`
  log({ event: 'listening', url, address: host })

  let closed: Promise<void> | undefined
  async function close(): Promise<void> {
    stopping.abort()
    await stopServer(async () => {
      while (inFlight.size > 0) await Promise.all(inFlight)
    })
    await renewing
    log({ event: 'stopped' })
  }
  async function setTls(container: Container): Promise<void> {
    await identity.use(container)
    server.setSecureContext(identity.serverOptions())
  }
  return { url, setTls, close: () => (closed ??= close()) }
}

/** A response that is queued behind another gets no `close` event when its connection closes. */
function sentOrDisconnected({ socket }: IncomingMessage, response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      socket.off('close', end)
      resolve()
    }
    socket.setMaxListeners(0).once('close', end)
    response.once('close', end)
  })
}
