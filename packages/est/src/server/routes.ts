import type { IncomingMessage } from 'node:http'
import type { Registrar } from '@eraf/ca'
import { ErafError } from '@eraf/core'
import { toBase64 } from '@eraf/core/utils'
import type { Certificate, RevocationList } from '@eraf/x509'
import { CERTIFICATES_TYPE, EST_PATH, writeCertificates } from '../wire.js'
import { type Answer, ok, refusal, TEXT, unavailable } from './answers.js'
import { Enrolling } from './enrolling.js'
import { describeError, type Log } from './log.js'
import { createMetrics } from './metrics.js'

/** All that the routes need. */
export interface Service {
  registrar: Registrar
  /** For `cacerts`. */
  authorities: readonly Certificate[]
  caEnd: Date
  tlsEnd: () => Date
  currentList: () => Promise<RevocationList>
  log: Log
}

type Route = [method: 'GET' | 'POST', handle: (request: IncomingMessage) => Answer | Promise<Answer>]

/** An empty sequence: a request needs no particular attribute, and any key that signs will do. */
const NO_ATTRIBUTES = toBase64(Uint8Array.of(0x30, 0))

/** How old the list may be that health and metrics go by. */
const LIST_AGE_MS = 60_000

/** The function that answers a request. It never throws. */
export function createRoutes(service: Service): (request: IncomingMessage) => Promise<Answer> {
  const { registrar, caEnd, tlsEnd, log } = service
  let last: { end?: Date | undefined; readAt: number } = { readAt: 0 }
  const metrics = createMetrics({ ca: () => caEnd, list: () => last.end, tls: tlsEnd })
  const enrolling = new Enrolling(registrar, metrics, log)
  const authorities = ok(CERTIFICATES_TYPE, writeCertificates(service.authorities))

  // Anyone may ask for the list, and it reads every revocation. So those who ask during one reading share the next.
  let reading: Promise<unknown> = Promise.resolve()
  let next: Promise<RevocationList> | undefined
  function currentList(): Promise<RevocationList> {
    next ??= reading.then(async () => {
      next = undefined
      await registrar.checkRecord()
      const list = await service.currentList()
      last = { end: list.nextUpdate, readAt: Date.now() }
      return list
    })
    reading = next.catch(() => {})
    return next
  }
  const probe = (): Promise<unknown> =>
    Date.now() - last.readAt < LIST_AGE_MS ? registrar.checkRecord() : currentList()

  async function health(): Promise<Answer> {
    await probe()
    if (Math.min(caEnd.getTime(), tlsEnd().getTime()) > Date.now()) return ok(TEXT, 'ok\n')
    throw new ErafError('ended', "The CA, or the server's own certificate, has ended.", 'Renew it, and start again.')
  }

  async function measure(): Promise<Answer> {
    const [read] = await Promise.allSettled([probe()])
    metrics.recordUp.set(read.status === 'fulfilled' ? 1 : 0)
    return ok(metrics.registry.contentType, await metrics.registry.metrics())
  }

  const routes = new Map<string, Route>([
    [`${EST_PATH}/cacerts`, ['GET', () => authorities]],
    [`${EST_PATH}/csrattrs`, ['GET', () => ok('application/csrattrs', NO_ATTRIBUTES)]],
    [`${EST_PATH}/simpleenroll`, ['POST', (request) => enrolling.answer('enroll', request)]],
    [`${EST_PATH}/simplereenroll`, ['POST', (request) => enrolling.answer('reenroll', request)]],
    ['/crl', ['GET', async () => ok('application/pkix-crl', (await currentList()).der)]],
    ['/healthz', ['GET', health]],
    ['/metrics', ['GET', measure]],
  ])
  const notFound = new ErafError('not_found', 'There is no such path.', `Use ${[...routes.keys()].join(', ')}.`)

  return async (request) => {
    const route = routes.get(request.url?.split('?')[0] ?? '')
    if (!route) return refusal(notFound)
    const [method, handle] = route
    if (method !== (request.method === 'HEAD' ? 'GET' : request.method)) {
      return refusal(new ErafError('wrong_method', 'This path takes another method.', `Use ${method}.`), {
        allow: method,
      })
    }
    try {
      return await handle(request)
    } catch (error) {
      log({ event: 'error', ...describeError(error) })
      return unavailable()
    }
  }
}
