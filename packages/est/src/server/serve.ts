import { once } from 'node:events'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { createServer } from 'node:https'
import { type AddressInfo, isIPv6 } from 'node:net'
import { type Authority, openRegistrar, type RegistrarOptions } from '@eraf/ca'
import { type Container, ErafError } from '@eraf/core'
import { checkOptions } from '@eraf/core/utils'
import type { Answer } from './answers.js'
import { guardConnections } from './connections.js'
import { HTTP_LIMITS } from './limits.js'
import { describeError, type Log, type LogEntry } from './log.js'
import { OwnCertificates } from './own-certificates.js'
import { createRoutes } from './routes.js'

/** Options of `serve`. */
export interface ServeOptions extends RegistrarOptions {
  /** The host names and addresses by which devices reach the server. */
  name: string | readonly string[]
  /** The address to listen on: 127.0.0.1 unless set. */
  host?: string | undefined
  /** 8443 unless set. With 0, any that is free. */
  port?: number | undefined
  /** The server's certificate and key, in place of those that it makes for itself. */
  tls?: Container | undefined
  /** The lifetime of the certificate that it makes for itself, and renews at half of that: 90 days unless set. */
  tlsDays?: number | undefined
  /** Takes each line of the log. Unless set, they go to standard output as JSON. */
  log?: ((entry: LogEntry) => void) | undefined
}

/** A server that is listening. */
export interface Server {
  /** With its first name, and the port that it listens on. */
  readonly url: string
  /** Changes to another container in place of `tls`, as after its renewal. */
  setTls(container: Container): Promise<void>
  /** Answers the requests that have begun, and stops. The authority stays open. */
  close(): Promise<void>
}

const OPTIONS = ['name', 'host', 'port', 'days', 'grace', 'trust', 'crl', 'previous', 'tls', 'tlsDays', 'log']
const printJson = (entry: LogEntry): void => console.log(JSON.stringify(entry))

/** Starts an EST server for the authority. */
export async function serve(authority: Authority, options: ServeOptions): Promise<Server> {
  checkOptions(options, OPTIONS)
  const {
    host = '127.0.0.1',
    port = 8443,
    days,
    grace,
    trust,
    crl,
    previous,
    tls,
    tlsDays,
    log: write = printJson,
  } = options
  const names = [options.name ?? []].flat()
  if (!names[0]) throw new ErafError('invalid_argument', 'The server has no name.', 'Give the host in its URL.')
  const log: Log = (entry) => write({ time: new Date().toISOString(), ...entry })
  if (!(Number.isInteger(port) && port >= 0 && port <= 65_535)) {
    throw new ErafError('invalid_argument', 'The port is not valid.', 'Give a number up to 65535.')
  }
  const given = tls?.clone()
  const registrar = await openRegistrar(authority, { days, grace, previous, trust, crl })
  const own = new OwnCertificates(authority, { names, previous, registrar, days: tlsDays })
  await (given ? own.use(given).finally(() => given.wipe()) : own.renew())
  // Shows now that the record can be read and that the CA's key signs.
  await authority.list()

  const { issuer } = authority
  const answer = createRoutes({
    registrar,
    authorities: [...issuer.chain, ...issuer.roots, ...own.otherRoots],
    caEnd: issuer.notAfter,
    tlsEnd: () => own.end,
    currentList: () => authority.list(),
    log,
  })
  const begun = new Set<Promise<unknown>>()
  let stopping: Promise<void> | undefined
  const server = createServer({ ...HTTP_LIMITS, ...own.serverOptions() }, (request, response) => {
    const done = Promise.all([
      answer(request).then((result) => send(request, response, result, stopping !== undefined)),
      sentOrCut(request, response),
    ])
    begun.add(done)
    void done.finally(() => begun.delete(done))
  })
  const stop = guardConnections(server)
  await once(server.listen(port, host), 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw new ErafError('cannot_listen', `Cannot listen on ${host}:${port} (${code}).`, 'Choose another with --listen.')
  })
  server.on('error', (error) => log({ event: 'error', ...describeError(error) }))
  const stopRenewing = own.keepRenewed(server, log)
  const url = `https://${isIPv6(names[0]) ? `[${names[0]}]` : names[0]}:${(server.address() as AddressInfo).port}`
  log({ event: 'listening', url, address: host })

  async function close(): Promise<void> {
    await Promise.all([
      stopRenewing(),
      stop(async () => {
        while (begun.size > 0) await Promise.all(begun)
      }),
    ])
    log({ event: 'stopped' })
  }
  return {
    url,
    async setTls(container) {
      await own.use(container)
      server.setSecureContext(own.serverOptions())
    },
    close: () => (stopping ??= close()),
  }
}

/** A response that waits behind another on its connection is not told when that closes. */
function sentOrCut({ socket }: IncomingMessage, response: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      socket.off('close', end)
      resolve()
    }
    socket.setMaxListeners(0).once('close', end)
    response.once('close', end)
  })
}

function send(request: IncomingMessage, response: ServerResponse, answer: Answer, isStopping: boolean): void {
  const { status, headers, body } = answer
  // The rest of a body that was refused is not worth reading.
  const closing = (isStopping || !request.complete) && { connection: 'close' }
  const always = { 'content-length': Buffer.byteLength(body), 'cache-control': 'no-cache' }
  response.writeHead(status, { ...headers, ...always, ...closing }).end(body)
}
